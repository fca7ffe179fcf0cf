using System.IO.Compression;
using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Tests.Importing;

public sealed class RFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void Code_and_environments_of_every_kind_are_read_past()
    {
        RScript.Run(_folder, """
            self <- new.env(); self$self <- self; attr(self, "class") <- "thing"; lockEnvironment(self)
            lazy <- new.env(); delayedAssign("later", stop("never run"), assign.env = lazy)
            deep <- quote(x); for (i in 1:400) deep <- call("+", deep, 1)
            compiled <- compiler::cmpfun(function(x, ...) { inner <- function(y) y ~ x; for (i in 1:3) x <- switch(x, a = 1, inner(x)); x })
            sourced <- compiler::cmpfun(eval(parse(text = "function(x) { x + 1 }", keep.source = TRUE)))
            things <- list(
              compiled, sourced, lm, optim, sum, `if`, self, lazy, deep, y ~ x, expression(a + b), (function(...) environment())(1, 2),
              baseenv(), emptyenv(), globalenv(), .BaseNamespaceEnv, asNamespace("stats"), as.environment("package:utils"),
              new("externalptr"), getClass("numeric"), setRefClass("Counter", fields = list(n = "numeric"))$new(n = 1),
              as.raw(1:5), 1i, lm(dist ~ speed, cars), 1:2e9)
            for (i in seq_along(things)) suppressWarnings(saveRDS(list(thing = things[[i]], again = things[[i]], after = c(i, NA)), paste0(i, ".rds")))
            saveRDS(list(thing = self, after = c(0, NA)), "0.rds", refhook = function(x) "kept elsewhere")
            """);
        var files = Directory.GetFiles(_folder.Root, "*.rds");
        Assert.Equal(26, files.Length);
        Assert.All(files, file =>
        {
            double[] expected = [int.Parse(Path.GetFileNameWithoutExtension(file), provider: null), double.NaN];
            Assert.Equal(expected, RFile.Read(file).Single().Value["after"].Numbers);
        });
    }

    [SkippableFact]
    public void Compact_vectors_are_expanded_and_a_workspace_names_its_objects()
    {
        RScript.Run(_folder, """
            whole <- 2001:2003; real <- as.numeric(3:1); text <- as.character(c(1990, 0.5)); sorted <- sort(c(b = 2, a = 1))
            accents <- c(iconv("\u00e9", "UTF-8", "latin1"), "\u00f1", NA)
            setClass("Holder", representation(nothing = "ANY")); holder <- new("Holder", nothing = NULL)
            save(whole, real, text, sorted, accents, holder, file = "all.RData")
            """);
        var objects = RFile.Read(_folder["all.RData"]).ToDictionary(each => each.Name, each => each.Value);
        Assert.Equal([2001, 2002, 2003], objects["whole"].Numbers);
        Assert.Equal([3, 2, 1], objects["real"].Numbers);
        Assert.Equal(["1990", "0.5"], objects["text"].Texts);
        Assert.Equal([1, 2], objects["sorted"].Numbers);
        Assert.Equal(["a", "b"], objects["sorted"].Names);
        Assert.Equal(["é", "ñ", ""], objects["accents"].Texts);
        Assert.Equal("Holder", objects["holder"].Class);
        Assert.Empty(objects["holder"].Slot("nothing").Texts);
    }

    [SkippableFact]
    public void Text_is_read_past_its_functions_and_environments()
    {
        RScript.Run(_folder, """dput(list(f = function(x, y = c(1, 2)) { paste(")", x[1], y) }, e = new.env(), after = 7), "x.rdat")""");
        Assert.Equal([7], RFile.Read(_folder["x.rdat"]).Single().Value["after"].Numbers);
    }

    [Fact]
    public void Zstandard_is_unpacked()
    {
        byte[] saved = [(byte)'X', (byte)'\n', 0, 0, 0, 2, 0, 4, 5, 0, 0, 2, 3, 0, 0, 0, 0, 13, 0, 0, 0, 1, 0, 0, 0, 42];

        // A frame of one block, stored as it is (RFC 8878).
        File.WriteAllBytes(_folder["x.rds"], [0x28, 0xB5, 0x2F, 0xFD, 0x20, (byte)saved.Length, (byte)((saved.Length << 3) | 1), 0, 0, .. saved]);
        Assert.Equal([42], RFile.Read(_folder["x.rds"]).Single().Value.Numbers);
    }

    [Fact]
    public void Text_is_data_and_size_and_nesting_are_bounded()
    {
        Refused(() => RFile.Read(_folder.Write("call.rdat", "list(parms = system('touch x'))")), "calls system()", "never running it");
        Refused(() => RFile.Read(_folder.Write("deep.rdat", string.Concat(Enumerable.Repeat("list(", 100_000)))), "nested");
        Refused(() => RFile.Read(_folder.Write("long.rdat", "list(1:2000000000)")), "sequence");

        byte[] listOfOne = [0, 0, 0, 19, 0, 0, 0, 1];
        byte[] header = [(byte)'X', (byte)'\n', 0, 0, 0, 2, 0, 4, 5, 0, 0, 2, 3, 0];
        File.WriteAllBytes(_folder["deep.rds"], [.. header, .. Enumerable.Repeat(listOfOne, 500_000).SelectMany(bytes => bytes)]);
        Refused(() => RFile.Read(_folder["deep.rds"]), "nested");

        using (var packed = new GZipStream(File.Create(_folder["large.rds"]), CompressionLevel.Fastest))
        {
            var zeros = new byte[1 << 20];
            Enumerable.Range(0, RValue.MostMegabytes + 1).ToList().ForEach(_ => packed.Write(zeros));
        }

        Refused(() => RFile.Read(_folder["large.rds"]), "unpacks to more than");
    }
}
