/** Enough for 400 findings among 5,000 candidates. */
const STEPS = 2_000_000;

/**
 * How much more a rule may search for suggestions and fixes in one formula. Each finding compares
 * itself with every candidate, which would take minutes where both number thousands.
 */
export class Allowance {
  private left = STEPS;

  /** Whether a search of this many steps may still be made. */
  spend(steps: number): boolean {
    return (this.left -= steps) >= 0;
  }
}
