/** The `$` and `$$` variables of one evaluation. */
import type { Value } from '../values/value';
import type { Blank } from './program';

export class Variables {
  private readonly byKey = new Map<string, Variable>();
  private blank: Blank | undefined;

  named(key: string): Variable {
    let variable = this.byKey.get(key);
    if (!variable) {
      variable = new Variable(this.blank);
      this.byKey.set(key, variable);
    }
    return variable;
  }

  /** Forgets the variables that an abandoned expression might have set. */
  forget(keys: Set<string> | 'all', blank: Blank): void {
    if (keys === 'all') this.blank = blank;
    for (const key of keys === 'all' ? this.byKey.keys() : keys) this.named(key).forget(blank);
  }
}

export class Variable {
  private readonly repetitions = new Map<number, Value | Blank>();

  constructor(private blank: Blank | undefined) {}

  get wasSet(): boolean {
    return this.repetitions.size > 0;
  }

  /** Gives nothing for a repetition that was never set. */
  get(repetition: number): Value | Blank | undefined {
    return this.repetitions.get(repetition) ?? this.blank;
  }

  set(repetition: number, value: Value | Blank): void {
    this.repetitions.set(repetition, value);
  }

  forget(blank: Blank): void {
    this.repetitions.clear();
    this.blank = blank;
  }
}
