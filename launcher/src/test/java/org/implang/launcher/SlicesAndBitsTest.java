package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slices and bit operators, in each tool that meets them. */
class SlicesAndBitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
a = [1, 2, 3, 4]; print a[1..3], a[2..], a[..1], a[4..], a[1..][1..][0]; # [2, 3] [3, 4] [1] [] 3
q = [1, 2, 3]; t = q; q = q[1..]; q[0] = 9; q = q ++ [4]; print q, t;     # [9, 3, 4] [1, 2, 3]
g = [[1, 2], [3]]; h = g; g[0] = g[0][1..]; print g, h;                   # [[2], [3]] [[1, 2], [3]]
print 1 | 6 xor 3 & 5 << 1, -7 >> 1, ~5, 6 & 1 == 0;                      # 5 -4 -6 True
print 3 << 64, (3 << 64) >> 63, -1 >> 2 ^ 70, 0 << 2 ^ 70;                # 55340232221128654848 6 -1 0
xor = 3; if (xor > 0) xor = 4; if (xor > 0) xor++; print xor xor 1;       # 4
function xor(n) { print n; } if (True) xor(7);                            # 7
x = 3; if (x) xor (1) == 2 { x <<= 2; x |= 1; x &= 13; x >>= 0; } print x; # 13
""")
    void bothEvaluatorsGive(String program, String printed) {
        assertThat(Imp.run("--quiet", "-e", program).out()).isEqualTo(printed + "\n");
        assertThat(Imp.run("trace", "-e", program).out()).contains(printed);
        String converted = Imp.run("convert", "-e", program).out();
        assertThat(Imp.run("--quiet", "-e", converted).out()).isEqualTo(printed + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
int32   # print 1 << 31, 3 << 40, 1 << 2 ^ 20, ~0; # -2147483648 0 0 -1
int64   # print 3 << 63, 1 << 64;                  # -9223372036854775808 0
natural # print ~5, 5 xor 1;                       # 0 4
""")
    void aResultIsWrappedOrCutOff(String integers, String program, String printed) {
        assertThat(Imp.run("--integers", integers, "-e", program).out()).isEqualTo(printed + "\n");
        String converted =
                Imp.run("convert", "--integers", integers, "-e", program).out();
        assertThat(Imp.run("-e", converted).out()).isEqualTo(printed + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
a = [1]; b = a[1..0];              # 0 <= i <= j <= 1
a = [1]; b = a[True..];            # must be an integer
a = [1]; a[..1] = [2];             # cannot be assigned to
a = [1]; f(&a[1..]);               # passed with `&`
a = [1]; b = a[0:1];               # `a[0..1]`
b = True | False;                  # write `or`
b = ~True;                         # use `not`
x = 1; if x > 0 & x < 3 { skip; }  # join comparisons with `and`
x = 1 << 2 ^ 40;                   # LimitExceeded
""")
    void anErrorSaysWhy(String program, String words) {
        assertThat(Imp.run("-e", program).err()).contains(words);
    }

    @Test
    void aTextOfTheDialectWhileKeepsItsMeaning() {
        assertThat(Imp.run("--quiet", "-e", "x := 1; print (x > 0) & ~(x > 5)").out())
                .isEqualTo("True\n");
    }

    @Test
    void theFormatterTellsAnOperatorFromAReference() {
        assertThat(Imp.withInput("function f(int[]& a,n){n<<=1;f(& a,n&~ 1|2);b=n>0?a[1 ..] :a [ ..n];}", "fmt", "-")
                        .out())
                .contains("f(int[] &a, n)", "n <<= 1;", "f(&a, n & ~1 | 2);", "b = n > 0 ? a[1..] : a[..n];");
    }

    @ExtendWith(NeedsSolver.class)
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
assume len(a) > 2; b = a[1..]; assert b[0] == a[1] and len(b) == len(a) - 1; # proved
assume len(a) > 2; b = a[1..]; assert b[0] == a[0];                          # refuted
b = a[1..];                                                                  # refuted
assert x & 7 == x % 8 and x >> 2 == x / 4 and x << 3 == 8 * x and ~x == -x - 1; # proved
assume x >= 0 and y >= 0; assert x & y <= x | y;                             # proved
assert x xor y != 5;                                                         # refuted
y = 1 << n;                                                                  # refuted
""")
    void theVerifierModelsThem(String program, String verdict) {
        assertThat(Imp.run("verify", "-e", program).out()).contains(verdict);
    }
}
