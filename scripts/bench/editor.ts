import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { TextEdit } from 'vscode-languageserver-types';
import { generatedFunctions, longFormula } from './inputs';
import { against, percentile, timeOf, writeFolder, type Row, type Setup } from './measure';
import { Server } from './server';

const FUNCTIONS = 5000;
const KEYSTROKES = 400;
const HOVERS = 500;
const LONG = 'Long.fmfn';

export async function editor({ scratch }: Setup): Promise<Row[]> {
  return [await keystrokes(scratch), await hovers(scratch)];
}

/**
 * With functions in the project, the formula calls those. Without, built-ins stand in their places,
 * so that both sides are free of findings until the keystroke makes one.
 */
async function keystrokes(scratch: string): Promise<Row> {
  const sides = [
    await typist(
      path.join(scratch, 'many-functions'),
      generatedFunctions(FUNCTIONS),
      longFormula((step) => `Tidy${(step * 37) % FUNCTIONS}`),
    ),
    await typist(
      path.join(scratch, 'no-functions'),
      {},
      longFormula(() => 'GetValue'),
    ),
  ];
  const times: number[][] = [[], []];
  for (let count = 0; count < KEYSTROKES; count++) {
    for (const [index, { type }] of sides.entries()) {
      times[index].push(await timeOf(() => type(count)));
      await pause(10);
    }
  }
  await Promise.all(sides.map(({ server }) => server.stop()));
  const [many, none] = times.map((samples) => percentile(samples, 95));
  const [first, firstOfNone] = sides.map(({ opening }) => opening.toFixed(0));
  return against(
    'Keystroke to diagnostics, 95th percentile: 5,000 functions against none',
    many,
    none,
    1.5,
    `; on opening, ${first} ms against ${firstOfNone} ms`,
  );
}

interface Typist {
  server: Server;
  /** Milliseconds to the first diagnostics. */
  opening: number;
  type: (count: number) => Promise<void>;
}

/** Spoils a name in the middle of the formula, and mends it, in turn. */
async function typist(folder: string, files: object, text: string): Promise<Typist> {
  writeFolder(folder, { ...files, 'fmcalc.json': '{}', [LONG]: text });
  const server = await Server.start(folder);
  const opening = await timeOf(() => server.open(LONG, text));
  const lines = text.slice(0, text.indexOf('limit )', text.length / 2)).split('\n');
  const start = { line: lines.length - 1, character: lines[lines.length - 1].length + 1 };
  const end = { ...start, character: start.character + 1 };
  const type = (count: number): Promise<void> =>
    count % 2 === 0
      ? server.edit(LONG, TextEdit.insert(start, 'x'), 1)
      : server.edit(LONG, TextEdit.del({ start, end }), 0);
  return { server, opening, type };
}

/** The same hover both times. The endless formula is in a second document. */
async function hovers(scratch: string): Promise<Row> {
  const server = await Server.start(writeFolder(path.join(scratch, 'hover'), {}));
  async function medianHover(): Promise<number> {
    const times: number[] = [];
    for (let count = 0; count < HOVERS; count++) {
      const hover = (): Promise<unknown> => server.hover('short.fmcalc', { line: 0, character: 1 });
      times.push(await timeOf(async () => assert.ok(await hover())));
      await pause(2);
    }
    return percentile(times, 50);
  }
  await server.open('short.fmcalc', 'Left ( "abc" ; 1 )');
  await medianHover();
  const idle = await medianHover();

  await server.open('endless.fmcalc', 'SetRecursion ( While ( i = 1 ; i ; i = i + 1 ; i ) ; 2e9 )');
  let isRunning = true;
  const ended = (): boolean => (isRunning = false);
  server.evaluate('endless.fmcalc').then(ended, ended);
  const busy = await medianHover();
  assert.ok(isRunning, 'The endless formula ended before the hovers did.');
  await server.stop();
  return against(
    'Hover on a built-in, median: beside an endless formula against idle',
    busy,
    idle,
    3,
  );
}
