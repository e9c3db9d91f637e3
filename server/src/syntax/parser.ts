import type { BuiltinFunction } from '../catalog/entries';
import { takesBindings, takesGroup, takesTrailingSeparator } from './call-forms';
import { DEFAULT_DIALECT } from './dialect';
import { CompileCode } from './error-codes';
import { Mistakes } from './mistakes';
import { normalizeNumber, numberMistake } from './number-literal';
import { precedenceOf } from './precedence';
import { Scanner, type TokenKind } from './scanner';
import { decodeLiteral } from './text-literal';
import type {
  Call,
  Dialect,
  Expression,
  Field,
  Formula,
  Group,
  Missing,
  Name,
  OperatorToken,
  Span,
  Variable,
} from './tree';

/** How deep a tree may be. Everything that walks a tree relies on this to stay within the stack. */
export const NESTING_LIMIT = 1000;

export interface ParseOptions {
  /** Where the formula begins, past a `Name ( a ) =` line. */
  start?: number;
  /** For text built at run time, in which LF is not a line end. */
  runtime?: boolean;
}

/** Always returns a tree, however broken the text. */
export function parse(
  text: string,
  dialect: Dialect = DEFAULT_DIALECT,
  options: ParseOptions = {},
): Formula {
  return new Parser(text, dialect, options.runtime ?? false).formula(options.start ?? 0);
}

class TooDeep extends Error {}

type Closer = ')' | ']';

class Parser {
  private readonly scanner: Scanner;
  private readonly mistakes: Mistakes;
  private readonly calls: Call[] = [];
  /** The closers that the open brackets wait for, innermost last. */
  private readonly awaited: Closer[] = [];
  /** Let can declare `and` or `Table::name`, which then read as plain names. */
  private oddNames: Set<string> | undefined = undefined;
  private previousStart = 0;
  private depth = 0;
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly runtime: boolean,
  ) {
    this.scanner = new Scanner(text, dialect, runtime);
    this.mistakes = new Mistakes(this.scanner);
  }

  formula(start: number): Formula {
    const { text, dialect, scanner, mistakes, calls } = this;
    const { comments } = scanner;
    do this.advance();
    while (scanner.start < start && !this.at('end'));
    try {
      return { text, dialect, root: this.root(), calls, comments, errors: mistakes.errors };
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      const message = `The formula is nested more than ${NESTING_LIMIT} levels deep.`;
      const tooDeep = {
        ...this.lastToken(),
        code: CompileCode.operandExpected,
        message,
        isLimit: true,
      };
      const root: Missing = { kind: 'missing', start, end: text.length, salvaged: [] };
      return { text, dialect, root, calls: [], comments, errors: [tooDeep] };
    }
  }

  private root(): Expression | undefined {
    if (this.at('end')) return undefined;
    const first = this.expression();
    if (this.at('end')) return first;
    if (this.at(')') || this.at(']')) {
      const message = `This ${this.written()} closes nothing.`;
      this.mistakes.add(this.scanner, CompileCode.operatorExpected, message);
    } else {
      this.expected('an operator', CompileCode.operatorExpected);
    }
    this.mistakes.silenced = true;
    return this.salvage([first]);
  }

  /** Reads on to a closer that some bracket waits for, keeping whatever parses. */
  private salvage(salvaged: Expression[]): Missing {
    while (!this.atBoundary()) {
      if (this.atOperand()) salvaged.push(this.expression());
      else this.advance();
    }
    return { kind: 'missing', start: salvaged[0].start, end: this.scanner.previousEnd, salvaged };
  }

  private expression(loosest: number = 1): Expression {
    const { scanner } = this;
    const deepestBefore = this.deepest;
    this.deepest = ++this.depth;
    if (this.depth > NESTING_LIMIT) throw new TooDeep();
    let left = this.operand();
    while (this.at('operator') && precedenceOf(scanner.operator) >= loosest) {
      if (++this.deepest > NESTING_LIMIT) throw new TooDeep();
      left = this.chain(left, precedenceOf(scanner.operator));
    }
    this.depth--;
    this.deepest = Math.max(this.deepest, deepestBefore);
    return left;
  }

  private chain(first: Expression, precedence: number): Expression {
    const { scanner } = this;
    const operands = [first];
    const operators: OperatorToken[] = [];
    while (this.at('operator') && precedenceOf(scanner.operator) === precedence) {
      operators.push({ start: scanner.start, end: scanner.end, operator: scanner.operator });
      this.advance();
      operands.push(this.expression(precedence + 1));
    }
    return {
      kind: 'chain',
      start: first.start,
      end: operands[operators.length].end,
      operands,
      operators,
    };
  }

  private operand(): Expression {
    const { kind, start, end, operator } = this.scanner;
    switch (kind) {
      case 'name':
        return this.referenceOrCall();
      case 'text':
        return this.textLiteral();
      case 'number':
        return this.numberLiteral();
      case '(':
        return this.parenthesized();
      case 'not':
        return this.unary('not');
      case 'broken-reference':
        return this.brokenReference(start);
      case 'pilcrow':
        this.advance();
        return { kind: 'text', start, end, value: '\r' };
      case 'operator':
        if (operator === '-' || operator === '+') return this.unary(operator);
        if (this.oddNames?.has(this.written().toLowerCase())) return this.reference();
        break;
      case '[':
        this.mistakes.add(
          this.scanner,
          CompileCode.operandExpected,
          'A list in [ ] belongs in Let, While, Substitute, JSONSetElement or Evaluate.',
        );
        return this.missing([this.group(false)]);
    }
    this.expected('a value', CompileCode.operandExpected);
    return this.missing([]);
  }

  private unary(operator: 'not' | '-' | '+'): Expression {
    const { start } = this.scanner;
    this.advance();
    const operand = this.expression(Infinity);
    return { kind: 'unary', start, end: operand.end, operator, operand };
  }

  private textLiteral(): Expression {
    const { start, end, unclosed, hasEscapes } = this.scanner;
    const content = this.text.slice(start + 1, unclosed ? end : end - 1);
    if (unclosed) this.mistakes.unclosedText({ start, end });
    this.advance();
    if (this.at('name') || this.at('number')) this.mistakes.suspect({ start, end });
    return {
      kind: 'text',
      start,
      end,
      value: hasEscapes ? decodeLiteral(content, this.runtime) : content,
    };
  }

  private numberLiteral(): Expression {
    const { start, end } = this.scanner;
    const written = this.written();
    const digits = normalizeNumber(written);
    const mistake = numberMistake(written, digits, this.dialect.decimalMark);
    if (mistake) this.mistakes.add(this.scanner, CompileCode.badNumber, mistake);
    this.advance();
    return mistake
      ? { kind: 'missing', start, end, salvaged: [] }
      : { kind: 'number', start, end, digits };
  }

  private parenthesized(): Expression {
    const { start } = this.scanner;
    const inner = this.enclosed(')');
    return {
      kind: 'parenthesized',
      start,
      end: Math.max(inner.end, this.scanner.previousEnd),
      inner,
    };
  }

  /** One expression between brackets. */
  private enclosed(closer: Closer): Expression {
    const open = this.open(closer);
    let inner = this.expression();
    if (!this.atBoundary() && !this.at('separator')) {
      this.expected(`an operator or ${closer}`, CompileCode.unclosedParenthesis);
      inner = this.salvage([inner]);
    } else if (this.at('separator')) {
      this.mistakes.unclosedBracket(open, []);
      this.mistakes.silenced = true;
    }
    this.close(open);
    return inner;
  }

  private referenceOrCall(): Expression {
    const { start, end } = this.scanner;
    const name = this.name();
    return this.at('(') ? this.call(name, start, end) : this.finishReference(name, start, end);
  }

  private reference(): Expression {
    const { start, end } = this.scanner;
    return this.finishReference(this.name(), start, end);
  }

  private name(): string {
    const { kind, start, end, quoted, unclosed } = this.scanner;
    const isQuoted = kind === 'name' && quoted;
    if (isQuoted && unclosed)
      this.mistakes.add(this.scanner, CompileCode.operandExpected, 'This ${ has no closing }.');
    this.advance();
    return isQuoted ? this.text.slice(start + 2, end - 1) : this.text.slice(start, end);
  }

  private finishReference(name: string, start: number, nameEnd: number): Expression {
    if (this.at('::')) return this.field(name, start, nameEnd);
    const kind = name[0] === '$' || name[0] === '＄' ? 'variable' : 'name';
    const repetition = this.repetition();
    return {
      kind,
      start,
      end: this.scanner.previousEnd,
      name,
      key: name.toLowerCase(),
      repetition,
      nameEnd,
    };
  }

  private field(table: string, start: number, tableEnd: number): Expression {
    this.advance();
    if (this.at('broken-reference')) return this.brokenReference(start);
    const named = this.at('name');
    if (!named) this.expected("a field's name", CompileCode.operandExpected);
    const nameStart = named ? this.scanner.start : this.scanner.previousEnd;
    const name = named ? this.name() : '';
    const nameEnd = this.scanner.previousEnd;
    const repetition = this.repetition();
    const field: Field = {
      kind: 'field',
      start,
      end: this.scanner.previousEnd,
      name,
      key: name.toLowerCase(),
      repetition,
      nameEnd,
      table,
      tableEnd,
      nameStart,
    };
    return this.oddNames?.has(asPlainName(field).key) ? asPlainName(field) : field;
  }

  private repetition(): Expression | undefined {
    return this.at('[') ? this.enclosed(']') : undefined;
  }

  private brokenReference(start: number): Expression {
    this.advance();
    if (this.at('::')) {
      this.advance();
      if (this.at('name') || this.at('broken-reference')) this.advance();
    }
    const args: Expression[] = [];
    if (this.at('(')) this.list(')', args, [], undefined, false);
    else if (this.at('[')) args.push(this.enclosed(']'));
    return { kind: 'broken-reference', start, end: this.scanner.previousEnd, args };
  }

  private call(name: string, start: number, nameEnd: number): Call {
    const { language } = this.dialect;
    const key = name.toLowerCase();
    const builtin = language.functions.get(key);
    const call: Call = {
      kind: 'call',
      start,
      end: nameEnd,
      name,
      key,
      nameEnd,
      builtin,
      getParameter: undefined,
      open: this.scanner.start,
      args: [],
      separators: [],
      closed: false,
    };
    this.calls.push(call);
    call.closed = this.list(')', call.args, call.separators, builtin, false);
    call.end = this.scanner.previousEnd;
    if (builtin?.name === 'Get' && call.args[0]?.kind === 'name') {
      call.getParameter = language.getParameters.get(call.args[0].key);
    }
    return call;
  }

  private group(ofBindings: boolean): Group {
    const { start } = this.scanner;
    if (++this.depth > NESTING_LIMIT) throw new TooDeep();
    const group: Group = {
      kind: 'group',
      start,
      end: start,
      items: [],
      separators: [],
      closed: false,
    };
    group.closed = this.list(']', group.items, group.separators, undefined, ofBindings);
    group.end = this.scanner.previousEnd;
    this.depth--;
    return group;
  }

  /** Reads a call's arguments or a group's items, and says whether the closer was there. */
  private list(
    closer: Closer,
    items: Expression[],
    separators: number[],
    builtin: BuiltinFunction | undefined,
    ofBindings: boolean,
  ): boolean {
    const open = this.open(closer);
    while (!this.atBoundary()) {
      if (closer === ')') items.push(this.argument(builtin, items.length));
      else items.push(ofBindings ? this.binding() : this.expression());
      if (!this.at('separator') && !this.atBoundary()) {
        this.expected(`; or ${closer}`, CompileCode.unclosedParenthesis);
        while (!this.at('separator') && !this.atBoundary() && !this.atOperand()) this.advance();
      }
      if (!this.at('separator')) continue;
      separators.push(this.separator());
      if (this.at(closer)) this.trailingSeparator(closer, items, builtin, ofBindings);
    }
    return this.close(open);
  }

  private separator(): number {
    const { start } = this.scanner;
    if (this.dialect.decimalMark === ',' && this.written() === ',') {
      this.mistakes.add(
        this.scanner,
        CompileCode.operatorExpected,
        "This file's decimal mark is a comma, so only ; separates.",
      );
    }
    this.advance();
    return start;
  }

  private trailingSeparator(
    closer: Closer,
    items: Expression[],
    builtin: BuiltinFunction | undefined,
    ofBindings: boolean,
  ): void {
    if (closer === ')' && takesTrailingSeparator(builtin, items.length)) return;
    const isFull = builtin !== undefined && items.length >= builtin.maxArguments;
    let code: number = isFull ? CompileCode.tooManyArguments : CompileCode.operandExpected;
    if (ofBindings) code = CompileCode.listNotAllowed;
    const wanted = builtin?.parameters[items.length];
    const isShort =
      builtin !== undefined && wanted !== undefined && items.length < builtin.minArguments;
    const place = builtin ? `the ) of ${builtin.name}` : ']';
    this.mistakes.add(
      this.lastToken(),
      code,
      isShort
        ? `Expected ${wanted} after this separator.`
        : `FileMaker accepts no separator before ${place}.`,
    );
    items.push(this.missing([]));
  }

  private argument(builtin: BuiltinFunction | undefined, index: number): Expression {
    if (takesBindings(builtin, index)) return this.at('[') ? this.group(true) : this.binding();
    return this.at('[') && takesGroup(builtin, index) ? this.group(false) : this.expression();
  }

  private binding(): Expression {
    const { scanner } = this;
    const isWord = this.at('operator') && precedenceOf(scanner.operator) <= precedenceOf('and');
    if (!this.at('name') && !isWord) {
      this.expected("a variable's name", CompileCode.operandExpected);
      return this.missing([this.expression()]);
    }
    const written = this.reference();
    const target = written.kind === 'field' ? asPlainName(written) : written;
    if (
      !this.at('operator') ||
      scanner.operator !== '=' ||
      (target.kind !== 'name' && target.kind !== 'variable')
    ) {
      this.expected("= and the variable's value", CompileCode.operandExpected);
      return this.missing(this.atOperand() ? [target, this.expression()] : [target]);
    }
    this.advance();
    const value = this.expression();
    if (isWord || written.kind === 'field') (this.oddNames ??= new Set()).add(target.key);
    return { kind: 'binding', start: target.start, end: value.end, target, value };
  }

  private open(closer: Closer): number {
    const { start } = this.scanner;
    this.awaited.push(closer);
    this.advance();
    return start;
  }

  private close(open: number): boolean {
    const closer = this.awaited.pop() as Closer;
    const closed = this.at(closer);
    if (closed) this.advance();
    else this.mistakes.unclosedBracket(open, this.calls);
    // A group that lacks its ] has swallowed the call's other arguments; its complaints go with it.
    if (!closed && closer === ']') this.mistakes.silenced = true;
    return closed;
  }

  private missing(salvaged: Expression[]): Missing {
    const end = this.scanner.previousEnd;
    return { kind: 'missing', start: salvaged[0]?.start ?? end, end, salvaged };
  }

  private advance(): void {
    const { scanner } = this;
    if (scanner.unclosedComment) return;
    this.previousStart = scanner.start;
    scanner.next();
    this.mistakes.countToken();
    if (scanner.unclosedComment) this.mistakes.unclosedComment(scanner.unclosedComment);
  }

  private at(kind: TokenKind): boolean {
    return this.scanner.kind === kind;
  }

  private atBoundary(): boolean {
    const { kind } = this.scanner;
    return kind === ')' || kind === ']' ? this.awaited.lastIndexOf(kind) >= 0 : kind === 'end';
  }

  private atOperand(): boolean {
    return OPERAND_STARTS.has(this.scanner.kind);
  }

  private written(): string {
    return this.text.slice(this.scanner.start, this.scanner.end);
  }

  private lastToken(): Span {
    return { start: this.previousStart, end: this.scanner.previousEnd };
  }

  private expected(what: string, code: number): void {
    this.mistakes.expected(what, code, this.lastToken());
  }
}

const OPERAND_STARTS = new Set<TokenKind>([
  'name',
  'text',
  'number',
  'pilcrow',
  'not',
  'broken-reference',
  '(',
  '[',
]);

function asPlainName({ start, end, table, name, repetition, nameEnd }: Field): Name | Variable {
  const whole = `${table}::${name}`;
  return { kind: 'name', start, end, name: whole, key: whole.toLowerCase(), repetition, nameEnd };
}
