import fc from 'fast-check';

/** Fixed, so that a run can be repeated. `SEED=7 SCALE=20` tries other and more cases. */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.SCALE ?? 1),
});

export const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength }).map((parts) => parts.join(''));

export interface Particle {
  min: number;
  max: number;
  name?: string;
  kind?: 'sequence' | 'choice' | 'all';
  particles?: Particle[];
}

const occurrence = fc
  .constantFrom(
    [1, 1],
    [1, 1],
    [1, 1],
    [0, 1],
    [0, 1],
    [0, Infinity],
    [1, Infinity],
    [2, 2],
    [2, 3],
    [0, 2],
    [3, Infinity],
  )
  .map(([min, max]) => ({ min, max }));

/** Content models over these names. They need not be deterministic. */
export function models(names: string[], depth = 3): fc.Arbitrary<Particle> {
  const leaf = fc.tuple(occurrence, fc.constantFrom(...names)).map(([counts, name]) => ({ ...counts, name }));
  const inner = depth > 1 ? fc.oneof(leaf, leaf, models(names, depth - 1)) : leaf;
  return fc
    .tuple(occurrence, fc.constantFrom('sequence', 'choice'), fc.array(inner, { minLength: 1, maxLength: 3 }))
    .map(([counts, kind, particles]) => ({ ...counts, kind, particles }));
}

export function xsdOf(particle: Particle, leaf: (name: string, counts: string) => string): string {
  const { min, max, name, kind, particles } = particle;
  const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
  return name
    ? leaf(name, counts)
    : `<xs:${kind} ${counts}>${particles.map((inner) => xsdOf(inner, leaf)).join('')}</xs:${kind}>`;
}

/** Names that the model accepts. `below(n)` gives a random whole number under n. */
export function wordOf(
  { min, max, name, kind, particles }: Particle,
  below: (n: number) => number,
): string[] {
  return Array.from({ length: Math.min(max, min + below(3)) }, () => {
    if (name) return [name];
    const taken = kind === 'choice' ? [particles[below(particles.length)]] : [...particles];
    if (kind === 'all') taken.push(...taken.splice(0, below(taken.length)));
    return taken.flatMap((inner) => wordOf(inner, below));
  }).flat();
}

/** An endless, repeatable supply of choices. */
export const choices = fc.array(fc.nat(1000), { minLength: 41, maxLength: 41 }).map((numbers) => () => {
  let next = 0;
  return (bound: number) => numbers[next++ % numbers.length] % bound;
});
