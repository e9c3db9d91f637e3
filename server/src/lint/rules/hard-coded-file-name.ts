import { constantText } from '../../analysis/text-parts';
import { replacement } from '../remedies';
import type { Rule } from '../rule';

export const hardCodedFileName: Rule = {
  name: 'hard-coded-file-name',
  severity: 'info',
  summary: "A design function is given a file's name as text.",
  explanation:
    'It stops working when the file is renamed or copied. `Get ( FileName )` and `""` both mean the current file. The name may be that of another file, so this is only information.',
  example: { bad: 'LayoutNames ( "Stock" )', good: 'LayoutNames ( Get ( FileName ) )' },
  check(analysis, report) {
    for (const { builtin, args } of analysis.formula.calls) {
      if (
        builtin?.parameters[0] !== 'fileName' ||
        args.length === 0 ||
        !constantText(args[0], analysis)
      ) {
        continue;
      }
      report(
        args[0],
        'This breaks when the file is renamed. For the current file, use Get ( FileName ).',
        {
          fixes: [replacement(args[0], 'Get ( FileName )')],
        },
      );
    }
  },
};
