\\ Compares the linrec command with PARI/GP on seeded random inputs, over each kind of ring.
\\
\\   cargo build --release && gp -q -f checks/against-pari.gp
\\
\\ LINREC names another build of the command, and SEED another seed. It exits with 1 on a difference.

default(parisizemax, 2^31);
default(debugmem, 0);
default(recover, 0);
setrand(if (getenv("SEED"), eval(getenv("SEED")), 1));
command = if (getenv("LINREC"), getenv("LINREC"), "target/release/linrec");
checked = 0;
differences = 0;

\\ A ring is [options, one, random element, is a field, largest order, bits of the index].
residues(m) = [Str(" --mod ", m), Mod(1, m), () -> Mod(random(m), m), ispseudoprime(m), 300, 80];
extension(p, k) =
{
  my(defining = ffinit(p, k, 't), generator = ffgen(defining, 't));
  [Str(" --mod ", p, " --ext '", lift(defining), "'"), generator^0, () -> random(generator), 1, 60, 80];
}
integers = ["", 1, () -> random(11) - 5, 1, 12, 10];
fractions = ["", 1, () -> (random(11) - 5) / (1 + random(4)), 1, 8, 9];

text(value) = Str(if (type(value) == "t_FFELT", value.pol, lift(value)));
list(values) = Str("'[", strjoin(apply(text, values), ","), "]'");

expect(ring, arguments, values) =
{
  my(lines = externstr(Str(command, " ", arguments, ring[1], " 2>/dev/null")));
  checked++;
  if (iferr(apply(line -> eval(line), lines) != apply(value -> eval(text(value)), values), failure, 1),
    differences++;
    print("differs: linrec ", arguments, ring[1]));
}

\\ A monic polynomial with repeated factors, of degree 1 up to about the ring's largest order.
polynomial(ring) =
{
  my(parts = 1 + random(3), room = max(1, ring[5] \ parts));
  prod(i = 1, parts,
    my(degree = 1 + random(1 + random(room)));
    (ring[2] * x^degree + Polrev(vector(degree, j, ring[3]())))^(1 + random(room \ degree)));
}

is_unit(value) = iferr(1 / value; 1, failure, 0);

check(ring) =
{
  my(p = polynomial(ring), order = poldegree(p), initial = vector(order, i, ring[3]()));
  my(index = random(2^(1 + random(ring[6]))), signature = list(-Vec(p)[2 .. order + 1]));
  my(inverse = -(p \ x) / if (is_unit(polcoef(p, 0)), polcoef(p, 0), 1));
  if (is_unit(polcoef(p, 0)) && random(4) == 0, index = -index);
  my(power(n) = ring[2] * Vecrev(lift(Mod(if (n < 0, inverse, ring[2] * x), p)^abs(n)), order));
  my(term(n) = power(n) * initial~, given = Str(" --signature ", signature, " --init ", list(initial)));
  my(methods = if (ring[4], ["auto", "fiduccia", "bostan-mori", "tangle", "lift"], ["auto", "fiduccia", "bostan-mori"]));
  my(jump = power(index), run = vector(3, i, term(index + i - 1)));
  foreach (methods, method,
    my(by = Str(" --algorithm ", method));
    expect(ring, Str("jump --signature ", signature, " --at ", index, by), jump);
    expect(ring, Str("term", given, " --at ", index, by), run[1 .. 1]);
    expect(ring, Str("terms", given, " --count 3 --from ", index, by), run));
  expect(ring, Str("sum", given, " --from ", index, " --to ", index + 2), [vecsum(run)]);
  if (ring[4] && index >= 0,
    expect(ring, Str("term --guess ", list(vector(2 * order + 1, i, term(i - 1))), " --at ", index), run[1 .. 1]));
}

{
  my(moduli = [2, 3, 7, 257, 998244353, 10^9 + 7, 2^61 - 1, 2^64 - 59, 10^9, 2^64, 2^255 - 19, 10^100]);
  my(extensions = [extension(2, 8), extension(3, 5), extension(998244353, 2), extension(2^127 - 1, 3)]);
  foreach (concat([apply(residues, moduli), extensions, [integers, fractions]]), ring,
    for (i = 1, 25, check(ring)));
  print(checked - differences, " passed, ", differences, " failed");
  quit(differences > 0);
}
