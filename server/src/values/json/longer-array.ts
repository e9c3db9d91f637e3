import { depthOf, type Json, type JsonContainer } from './tree';
import { writeJson } from './writer';

export interface Addition {
  /** An array that is not empty. */
  shorter: JsonContainer;
  shorterContent: string;
  item: Json;
}

/**
 * An array with one item more than another. Loops build arrays by appending, so the earlier items
 * are not written again, and are copied only once something reads them.
 */
export class LongerArray implements JsonContainer {
  readonly keys = undefined;
  readonly size: number;
  readonly depth: number;
  readonly content: string;
  /** Let go once the items are copied, so that a loop does not keep every earlier copy alive. */
  private addition: Addition | undefined;
  private copied: readonly Json[] = [];

  constructor(addition: Addition) {
    this.size = addition.shorter.size + 1;
    this.depth = Math.max(addition.shorter.depth, depthOf(addition.item) + 1);
    this.content = `${addition.shorterContent},${writeJson(addition.item)}`;
    this.addition = addition;
  }

  /** The addition that put the item at this place, while the items are not yet copied. */
  static additionAt(container: JsonContainer, place: number): Addition | undefined {
    const isLast = container instanceof LongerArray && place === container.size - 1;
    return isLast ? container.addition : undefined;
  }

  get values(): readonly Json[] {
    if (!this.addition) return this.copied;
    const added = [this.addition.item];
    let { shorter } = this.addition;
    while (shorter instanceof LongerArray && shorter.addition) {
      added.push(shorter.addition.item);
      shorter = shorter.addition.shorter;
    }
    this.copied = shorter.values.concat(added.reverse());
    this.addition = undefined;
    return this.copied;
  }
}
