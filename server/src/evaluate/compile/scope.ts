interface Declared {
  key: string;
  slot: number;
  /** How many names were in scope before it. */
  position: number;
  hides: Declared | undefined;
}

/** The slots of the names that are in scope at the place being compiled. */
export class Scope {
  private readonly declared: Declared[] = [];
  private readonly visible = new Map<string, Declared | undefined>();

  /** The present state, for `slotOf` and `leave`. */
  mark(): number {
    return this.declared.length;
  }

  declare(key: string, slot: number): void {
    const declared = { key, slot, position: this.mark(), hides: this.visible.get(key) };
    this.declared.push(declared);
    this.visible.set(key, declared);
  }

  /** Looks among the names declared since a mark, or among all. */
  slotOf(key: string, since: number = 0): number | undefined {
    const declared = this.visible.get(key);
    return declared && declared.position >= since ? declared.slot : undefined;
  }

  /** Ends the scope of the names declared since a mark. */
  leave(mark: number): void {
    for (const { key, hides } of this.declared.splice(mark).reverse()) this.visible.set(key, hides);
  }
}
