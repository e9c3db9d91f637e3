import { once } from 'node:events';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startEditor } from './editor';

const F = 'Sum10.fmfn';
const BINDINGS = Array.from({ length: 30 }, (_, index) => `v${index} = n + ${index}`).join(' ;\n');
const SOURCE = `// Sum10 ( n )\n// @example Sum10 ( 1 ) => 10\nLet ( [\n${BINDINGS}\n] ; v9 ) /* 0 */`;

// Five keystrokes a second for an hour, with a pause for answers after every fifty.
test('an hour of edits leaves the memory flat', { timeout: 600_000 }, async () => {
  const nodeArguments = ['--expose-gc', '--require', path.join(__dirname, 'report-memory.cjs')];
  const editor = await startEditor({ [F]: SOURCE, 'a.fmcalc': 'Sum10 ( 2 )' }, { nodeArguments });
  await editor.open(F);
  await editor.open('a.fmcalc');
  let keystrokes = 0;

  async function heapAfter(count: number) {
    for (const end = keystrokes + count; keystrokes < end;) {
      await editor.replace(F, `/* ${keystrokes} */`, `/* ${++keystrokes} */`);
      if (keystrokes % 50 > 0) continue;
      const scratch = `untitled:${keystrokes}`;
      await editor.open(scratch, SOURCE);
      await editor.ask('fmcalc/liveValues', { uri: editor.uri(F) });
      await editor.request('semanticTokens/full', scratch);
      await editor.hover(F, 'v9 )');
      await editor.close(scratch);
      expect(await editor.titles('a.fmcalc')).toEqual(['= 11']);
    }
    editor.server.send('measure');
    return (await once(editor.server, 'message'))[0] as number;
  }

  const warm = await heapAfter(3000);
  // Keeping the text of each version would add 7 MB, and its tree far more.
  expect((await heapAfter(15_000)) - warm).toBeLessThan(3 * 2 ** 20);
});
