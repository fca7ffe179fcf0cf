using static Plimsoll.Tests.Procedures.Plans.Planned;

namespace Plimsoll.Tests.Procedures.Plans;

public sealed class QuotaAccountTests
{
    [Fact]
    public void Cod_s_banking_and_borrowing_gives_the_catches_worked_by_hand()
    {
        var advice = Follow("use = [-0.1, 0.1]", [100, 120, 90, 110]);

        Assert.Equal([100, 120, 90, 110], advice.Limits());
        Assert.Equal([90, 142, 69, 130], advice.Allowed());
    }

    [Theory]
    [InlineData("", 760, 935)]
    [InlineData("ceiling = 1.0364705882353", 760, 881)]
    [InlineData("ceiling = 1.0364705882353", 900, 800)]
    public void A_council_s_carry_over_and_payback_give_the_catches_worked_by_hand(
        string ceiling, double caught, double allowed) =>
        Assert.Equal(allowed, Follow($"carry_over = 0.1\npayback = 1\n{ceiling}", [850, 850], [caught]).Allowed()[1]);

    [Fact]
    public void A_year_is_settled_once_when_its_catch_arrives() => Assert.Equal(
        [100, 100, 70, 100],
        Follow("payback = 1\ncatch_lag = 1", [100, 100, 100, 100], [130, 100, 70]).Allowed());

    [Fact]
    public void A_debt_that_is_more_than_the_limit_is_carried_on() =>
        Assert.Equal([100, 0, 50], Follow("payback = 1", [100, 100, 100], [250, 0]).Allowed());

    [Fact]
    public void What_the_ceiling_stops_is_not_repaid() =>
        Assert.Equal([105, 95], Follow("use = [0.2, 0]\nceiling = 1.05", [100, 100]).Allowed());

    [Fact]
    public void Banking_and_borrowing_make_no_fish()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var limits = Each.Of(9, _ => 50 + (100 * random.NextDouble()));
            var use = Each.Of(8, _ => (0.4 * random.NextDouble()) - 0.2);

            var advice = Follow($"use = [{string.Join(", ", use)}, 0]", limits);

            Near(limits.Sum(), advice.Sum(each => each.AllowedCatch), 1e-12);
        }
    }

    [Fact]
    public void The_fishery_takes_what_the_account_allows()
    {
        var study =
            Load($"years = 3\n{QuietStock}[procedures.mp]\nrule = 'formula'\nformula = '0.02'\nuse = [-0.1, 0.1]");

        var future = Simulate(study).Projections[0];

        Assert.Equal([0.02, 0.02, 0.02], future.Limit);
        Assert.Equal([0.018, 0.024, 0.016], future.Catch.Select(weight => Math.Round(weight, 8)));
    }
}
