/** At most `limit` of the items that match, those that start with the query first. */
export function bestMatches<Item extends { name: string }>(
  items: Item[],
  query: string,
  limit: number,
): Item[] {
  const leading: Item[] = [];
  const others: Item[] = [];
  for (const item of items) {
    if (startsAlike(item.name, query)) leading.push(item);
    else if (matchesLoosely(item.name, query)) others.push(item);
  }
  return [...leading, ...others].slice(0, limit);
}

export function startsAlike(name: string, typed: string): boolean {
  return name.toLowerCase().startsWith(typed.toLowerCase());
}

/** Whether the query's characters all come in the name, in their order, ignoring case. */
function matchesLoosely(name: string, query: string): boolean {
  const letters = name.toLowerCase();
  let reached = 0;
  for (const character of query.toLowerCase()) {
    reached = letters.indexOf(character, reached) + 1;
    if (reached === 0) return false;
  }
  return true;
}
