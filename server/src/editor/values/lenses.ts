import type { CodeLens, Command, Location } from 'vscode-languageserver-types';
import type { Failure, Need, Place } from '../../evaluate/failure';
import type { Evaluation, ExampleVerdict } from '../../evaluate/results';
import type { Document } from '../document';
import { describeVerdict } from './example-verdicts';
import { shorten, summarize } from './shown-value';

export const CHOOSE_EXAMPLE = 'fmcalc.chooseExample';

/** Where a custom function's parameters get their values: an example's index, or a call's text. */
export type Call = number | string;

export interface ResultLensContext {
  call: Call;
  maxLength: number;
  locate(place: Place): Location | undefined;
}

/**
 * The result above the formula; `evaluation` is undefined while it is running. There is always a
 * lens, so that the text does not jump up and down while it is typed.
 */
export function resultLenses(
  document: Document,
  evaluation: Evaluation | undefined,
  context: ResultLensContext,
): CodeLens[] {
  const { formula, signature } = document.source;
  if (!formula.root) return [];
  // Above the code and not the header comment, which may be longer than the window.
  const start = document.positionAt(formula.root.start);
  const commands = [
    evaluation ? resultCommand(document, evaluation, context) : label('Evaluating…'),
  ];
  if (signature?.parameters?.length) {
    commands.push({ title: 'Run with…', command: 'fmcalc.runWith', arguments: [document.uri] });
  }
  return commands.map((command) => ({ range: { start, end: start }, command }));
}

/** A verdict above each `@example`. Beside it is the choice of example for the live values. */
export function exampleLenses(
  document: Document,
  verdicts: ExampleVerdict[] | undefined,
  { call, maxLength }: ResultLensContext,
): CodeLens[] {
  const { examples, signature } = document.source;
  const hasChoice = Boolean(signature?.parameters?.length);
  return examples.flatMap((example, index) => {
    const verdict = verdicts?.find((it) => it.index === index);
    const title = verdict
      ? `${verdict.passed ? '✓' : '✗'} ${describeVerdict(verdict, maxLength)}`
      : 'Running…';
    const choice: Command =
      call === index
        ? label('Its values are shown')
        : { title: 'Show its values', command: CHOOSE_EXAMPLE, arguments: [document.uri, index] };
    const commands = hasChoice ? [label(title), choice] : [label(title)];
    return commands.map((command) => ({ range: document.rangeOf(example), command }));
  });
}

function resultCommand(
  document: Document,
  { outcome, unsetVariables, trace }: Evaluation,
  context: ResultLensContext,
): Command {
  if ('failure' in outcome) return failureCommand(document, outcome.failure, context);
  const { call, maxLength } = context;
  const prefix = typeof call === 'string' ? `${shorten(call, maxLength)} ` : '';
  const title = `${prefix}= ${summarize(outcome, 2 * maxLength)}`;
  if (outcome.type !== 'error' || !outcome.error) {
    const remarks = [
      unsetVariables.length > 0 && `not set: ${shorten(unsetVariables.join(', '), maxLength)}`,
      trace?.isTruncated && 'too many values to show them all',
    ].filter(Boolean);
    return {
      title: [title, ...remarks].join(' · '),
      command: 'fmcalc.showResult',
      arguments: [document.uri],
    };
  }
  const { message, place } = outcome.error;
  return revealing(`${title} · ${shorten(message, 2 * maxLength)}`, context.locate(place));
}

function failureCommand(document: Document, failure: Failure, context: ResultLensContext): Command {
  const { kind, need, place } = failure;
  const location = place && context.locate(place);
  if (kind === 'syntax' && document.source.formula.errors.length > 0) {
    return revealing('No result until the syntax error is mended', location);
  }
  const subject = need && subjectOf(need);
  if (subject) {
    const prompt = `The value of ${subject}, to keep in the sample data`;
    const title = `Needs ${shorten(subject, context.maxLength)}: enter a value…`;
    return { title, command: 'fmcalc.provideValue', arguments: [document.uri, need, prompt] };
  }
  const title = summarize({ failure }, context.maxLength);
  return need ? { title, command: 'fmcalc.createProject' } : revealing(title, location);
}

/** What is missing, where one typed value can supply it. */
function subjectOf(need: Need): string | undefined {
  if (need.kind === 'field') return need.table ? `${need.table}::${need.name}` : need.name;
  if (need.kind === 'get') return `Get ( ${need.name} )`;
  return need.kind === 'value-list' ? `the value list ${need.name}` : undefined;
}

function revealing(title: string, location: Location | undefined): Command {
  return location ? { title, command: 'fmcalc.reveal', arguments: [location] } : label(title);
}

function label(title: string): Command {
  return { title, command: '' };
}
