import { createRequire } from 'node:module';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { blockFreePattern } from '../../../src/runtime/pattern/block-free.js';
import { patternFault } from '../../../src/runtime/pattern/pattern-fault.js';
import { pattern } from '../../../src/runtime/pattern/pattern.js';

const { compile } = createRequire(import.meta.url)('xspattern');

describe('patterns', () => {
  test.each([
    ['^a$', '^a$', 'a'],
    ['a|', '', 'b'],
    ['.', '😀', '\n'],
    ['\\d\\w', '٣+', '3_'],
    ['\\i\\c*', ':é-', '-a'],
    ['[a-z-[aeiou-[e]]]+', 'be', 'ba'],
    ['[^a-c-[x]]', 'y', 'x'],
    ['[+--[+]]', '-', '+'],
    ['\\p{IsGreek}\\P{Lu}', 'Ωa', 'ΩA'],
    ['\\p{IsLatin-1Supplement}\\p{IsGothic}', 'é𐌰', 'e𐌰'],
    ['(a?){3}b{0}', 'aa', 'aaaa'],
    ['\\d{2,2147483647}', '123', '1'],
  ])('%s matches %j and not %j', (source, good, bad) => {
    expect(patternFault(source, '1.0')).toBeUndefined();
    expect([pattern(source).test(good), pattern(source).test(bad)]).toEqual([true, false]);
  });

  test.each([
    '(',
    ')',
    '[',
    '[]',
    '[^]',
    'a**',
    'a+?',
    '(?:a)',
    'a{,2}',
    'a{2,1}',
    '{',
    '\\',
    '\\b',
    '\\/',
    '[z-a]',
    '[a-\\d]',
    '[[]',
    '[a-[b]c]',
    '[--a]',
    '\\p{Cs}',
    '\\p{L',
  ])('%s is illegal', (source) => {
    expect(patternFault(source, '1.1')?.code).toBe('st-props-correct.1');
  });

  test.each(['[a-c-1]', '\\p{IsNoSuchBlock}'])('%s is legal only in 1.1', (source) => {
    expect(patternFault(source, '1.0')?.message).toContain('at character');
    expect([patternFault(source, '1.1'), pattern(source).test('-')]).toEqual([undefined, true]);
  });

  test('nesting and counts have limits', () => {
    const nested = (depth: number) => patternFault(`${'('.repeat(depth)}a${')'.repeat(depth)}`, '1.0')?.code;
    expect([nested(200), nested(201)]).toEqual([undefined, 'limit']);
    expect(patternFault('(a{1000}){1000}', '1.0')).toBeUndefined();
    expect(patternFault('(a{1000}){1001}', '1.0')?.code).toBe('limit');
    expect(patternFault('a{11}', '1.0', 10)?.code).toBe('limit');
  });

  test('long texts need no backtracking, and outlast the cache', () => {
    const letters = 'a'.repeat(100_000);
    expect(pattern('([a-z]+ ?)*').test(`${letters}!`)).toBe(false);
    expect(pattern('.*.*.*b').test(letters)).toBe(false);
    const counted = pattern('.{1,100000}');
    expect([counted.test(letters), counted.test(`${letters}a`), counted.test('é')]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('a block-free pattern does not guess at a block', () => {
    expect(blockFreePattern('\\p{L}').test('é')).toBe(true);
    expect(() => blockFreePattern('\\p{IsGreek}').test('a')).toThrow('names the block Greek');
  });

  test('random patterns match what they match in xspattern', () => {
    const quantifier = fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{1,3}', '{2,}');
    const { expression } = fc.letrec<Record<string, string>>((tie) => ({
      atom: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\d', '[\\w-[b]]', '😀'),
        tie('expression').map((inner) => `(${inner})`),
      ),
      branch: fc
        .array(fc.tuple(tie('atom'), quantifier), { maxLength: 3 })
        .map((pieces) => pieces.flat().join('')),
      expression: fc
        .array(tie('branch'), { minLength: 1, maxLength: 2 })
        .map((branches) => branches.join('|')),
    }));
    const text = fc.string({ unit: fc.constantFrom('a', 'a', 'b', '1', '😀'), maxLength: 7 });
    fc.assert(
      fc.property(expression, fc.array(text, { minLength: 25, maxLength: 25 }), (source, texts) => {
        const ours = pattern(source);
        const theirs = compile(source);
        expect(texts.map((one) => ours.test(one))).toEqual(texts.map((one) => theirs(one)));
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
