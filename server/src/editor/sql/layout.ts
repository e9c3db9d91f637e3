/** What each token of a query belongs to, read from the tokens alone, so that half a query will do. */
import { reservedWords, structuralWords } from '../../sql/syntax/keywords';
import type { SqlToken } from '../../sql/syntax/tokens';

/** One SELECT. */
export interface Block {
  tables: { name: string; alias?: string }[];
  outer: Block | undefined;
}

export interface PlacedToken extends SqlToken {
  block: Block;
  /** The keyword of the clause that it is in; `FROM` after JOIN too. Empty before SELECT. */
  clause: string;
  /** Whether it names a table in FROM, or gives one an alias. */
  isTable: boolean;
}

const clauseKeywords = [
  'SELECT',
  'ON',
  'WHERE',
  'GROUP',
  'HAVING',
  'UNION',
  'ORDER',
  'OFFSET',
  'FETCH',
];

/** Leaves comments out. */
export function layOut(tokens: SqlToken[]): PlacedToken[] {
  const placed: PlacedToken[] = [];
  let level: Level = { block: { tables: [], outer: undefined }, clause: '', ownsBlock: true };
  const outerLevels: Level[] = [];
  for (const token of tokens) {
    if (token.kind === 'comment') continue;
    const { key } = token;
    if (key === '(') {
      outerLevels.push(level);
      level = { ...level, ownsBlock: false };
    } else if (key === ')') {
      level = outerLevels.pop() ?? level;
    } else {
      level = levelAfter(key, level);
    }
    const isTable = level.clause === 'FROM' && noteTable(token, placed, level.block);
    placed.push({ ...token, block: level.block, clause: level.clause, isTable });
  }
  return placed;
}

export function isName({ kind, key }: SqlToken): boolean {
  return kind === 'quoted-name' || (kind === 'word' && !reservedWords.has(key));
}

/** Whether a table's name is due after this token. */
export function expectsTable({ clause, key }: PlacedToken): boolean {
  return clause === 'FROM' && ['FROM', 'JOIN', ',', '('].includes(key);
}

/** The state inside one pair of parentheses. */
interface Level {
  block: Block;
  clause: string;
  /** False in the parentheses of a call, where FROM is part of TRIM or EXTRACT. */
  ownsBlock: boolean;
}

function levelAfter(key: string, level: Level): Level {
  if (key === 'SELECT') {
    const outer = level.ownsBlock ? level.block.outer : level.block;
    return { block: { tables: [], outer }, clause: key, ownsBlock: true };
  }
  const continuesFrom = key === 'JOIN' || (key === ',' && level.clause === 'ON' && level.ownsBlock);
  if (continuesFrom || (key === 'FROM' && level.ownsBlock)) return { ...level, clause: 'FROM' };
  return clauseKeywords.includes(key) ? { ...level, clause: key } : level;
}

function noteTable(token: SqlToken, placed: PlacedToken[], { tables }: Block): boolean {
  const previous = placed.at(-1);
  if (previous && expectsTable(previous)) {
    const isWord = token.kind === 'word' && !structuralWords.has(token.key);
    if (!isWord && token.kind !== 'quoted-name' && token.kind !== 'hole') return false;
    tables.push({ name: token.text });
    return true;
  }
  const table = tables.at(-1);
  if (!table || !isName(token) || !(previous?.isTable || previous?.key === 'AS')) return false;
  table.alias = token.text;
  return true;
}
