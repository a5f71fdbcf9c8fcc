/** A root of `f` between ends at which it has opposite signs: false position, with the Illinois correction. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 1e-13): number {
  let a = from;
  let b = to;
  let fa = f(from);
  let fb = f(to);
  if (fa === 0) return a;
  if (fa * fb > 0) throw new RangeError('The root is not bracketed.');
  for (let step = 0; step < 400 && fb !== 0 && Math.abs(b - a) > tolerance * Math.abs(to - from); step++) {
    const secant = (a * fb - b * fa) / (fb - fa);
    // Regular bisection bounds the work where `f` is flat or infinite.
    const x = step % 4 < 3 && (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    const fx = f(x);
    if (fx > 0 !== fb > 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}

/** Where a function with one peak between the ends is greatest, by golden section. */
export function maximise(f: (x: number) => number, from: number, to: number, tolerance = 1e-8): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let a = from;
  let b = to;
  let c = b - ratio * (b - a);
  let d = a + ratio * (b - a);
  let fc = f(c);
  let fd = f(d);
  while (b - a > tolerance * (to - from)) {
    if (fc > fd) {
      [b, d, fd] = [d, c, fc];
      fc = f((c = b - ratio * (b - a)));
    } else {
      [a, c, fc] = [c, d, fd];
      fd = f((d = a + ratio * (b - a)));
    }
  }
  return (a + b) / 2;
}
