import { describe, expect, it } from 'vitest';
import { fmcalc, folderWith } from './running';

describe('fmcalc format', () => {
  it("uses the project's options, and keeps Mac Roman with its line ends", () => {
    const macRoman = (text) =>
      Buffer.from(text.replace('¶', '\xa6').replace('≠', '\xad'), 'latin1');
    const folder = folderWith({
      'fmcalc.json': '{ "format": { "indent": 2 } }',
      'a.calc': macRoman('let([a=1;b=¶];a≠b)\r'),
    });
    expect(folder.fmcalc(['format'])).toEqual({
      status: 0,
      stdout: 'a.calc\n',
      stderr: 'Changed 1 of 1 file.\n',
    });
    expect(folder.read('a.calc')).toEqual(
      macRoman('Let ( [\r  a = 1 ;\r  b = ¶\r] ;\r  a ≠ b\r)\r'),
    );
    expect(folder.fmcalc(['format', '--check']).status).toBe(0);
  });

  it('with --check, lists files and changes none', () => {
    const folder = folderWith({ 'a.calc': 'abs(1)', 'b.calc': 'Abs ( 1 )\n' });
    expect(folder.fmcalc(['format', '--check'])).toMatchObject({ status: 1, stdout: 'a.calc\n' });
    expect(String(folder.read('a.calc'))).toBe('abs(1)');
  });

  it('leaves a file that does not parse, and formats the rest', () => {
    const folder = folderWith({ 'a.calc': 'abs(1', 'b.calc': 'abs(1)' });
    expect(folder.fmcalc(['format'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('a.calc:1:4: Left alone.'),
    });
    expect([folder.read('a.calc'), folder.read('b.calc')].map(String)).toEqual([
      'abs(1',
      'Abs ( 1 )\n',
    ]);
  });

  it('filters standard input, and loses none that does not parse', () => {
    expect(fmcalc(['format', '-'], {}, 'abs(1)')).toMatchObject({
      status: 0,
      stdout: 'Abs ( 1 )\n',
    });
    expect(fmcalc(['format', '-'], {}, 'abs(1')).toMatchObject({ status: 1, stdout: 'abs(1' });
  });
});

describe('fmcalc doc', () => {
  it.each([
    [['leftvalues'], /^LeftValues \( text ; numberOfValues \)[\s\S]*¶[\s\S]*https:/],
    [['Get', '(', 'FileName', ')'], /^Get \( FileName \)/],
    [['Falls'], /^Case \(/],
    [['JSONRaw'], /Stands for 0/],
    [['json-type'], /221 Baker St[\s\S]*Reported[\s\S]*Instead/],
    [[], /^argument-count +A call/],
  ])('%j', (words, page) => {
    expect(fmcalc(['doc', ...words])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(page),
    });
  });

  it('suggests a name', () => {
    expect(fmcalc(['doc', 'Substitue'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"Substitute"'),
    });
  });
});
