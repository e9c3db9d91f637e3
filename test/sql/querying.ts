import { toLiteral } from '../../server/src/syntax/text-literal';
import { textOf, type Given } from '../evaluate/evaluating';

export const context = {
  tables: {
    Staff: {
      fields: {
        id: 'number',
        name: 'text',
        team: 'number',
        hired: 'date',
        seen: 'timestamp',
        phones: 'text[2]',
        twice: { type: 'number', calculation: 'id * 2' },
      },
      records: [
        { id: 3, name: 'carl', team: 1, hired: '2020-01-31', phones: ['11', '12'] },
        { id: 1, name: 'Ann', team: 2, hired: '2019-06-05', seen: '2024-02-03 14:05:06' },
        { id: 4, name: 'Dora', hired: '2021-12-24' },
        { id: 2, name: "O'Neil", team: 1 },
      ],
    },
    Teams: {
      fields: { id: 'number', title: 'text', _key: 'text', Date: 'date', User: 'text' },
      records: [
        { id: 1, title: 'Sales' },
        { id: 2, title: 'Support' },
        { id: 9, title: 'Audit' },
      ],
    },
    One: { fields: { n: 'number' }, records: [{ n: 1 }] },
  },
  occurrences: { 'All Staff': 'Staff' },
  valueLists: { Colors: ['Red', 'Green'] },
  get: { AccountName: 'admin', CurrentDate: '2026-03-01' },
};

export function callOf(query: string, ...args: string[]): string {
  return `ExecuteSQLe ( ${[toLiteral(query), '","', '";"', ...args].join(' ; ')} )`;
}

/** Fields parted by commas and rows by semicolons, or ExecuteSQLe's error. */
export function run(query: string, args: string[] = [], given: Given = {}): string {
  return textOf(callOf(query, ...args), { context, ...given });
}

/** A generator of numbers from 0 below `limit`, the same on every run. */
export function seeded(seed: number): (limit: number) => number {
  return (limit) => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    return (seed >>> 8) % limit;
  };
}
