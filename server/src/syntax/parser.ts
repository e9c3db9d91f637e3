import type { BuiltinFunction } from '../catalog/entries';
import {
  takesBindings,
  takesGroup,
  takesTrailingSeparator,
  trailingSeparatorMistake,
} from './call-forms';
import { Cursor, type Closer } from './cursor';
import { DEFAULT_DIALECT } from './dialect';
import { CompileCode } from './error-codes';
import { normalizeNumber, numberMistake } from './number-literal';
import { precedenceOf } from './precedence';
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
  Variable,
} from './tree';
import type { Word } from './vocabulary';

/** How deep a tree may be. Everything that walks a tree relies on this to stay within the stack. */
export const NESTING_LIMIT = 1000;

export interface ParseOptions {
  /** Where the formula begins, past a `Name ( a ) =` line. */
  start?: number;
  /** Where the text begins, when it is a piece of a document whose offsets the tree should keep. */
  offset?: number;
  /** For text built at run time, in which LF is not a line end. */
  runtime?: boolean;
}

/** Always returns a tree, however broken the text. */
export function parse(
  text: string,
  dialect: Dialect = DEFAULT_DIALECT,
  options: ParseOptions = {},
): Formula {
  return new Parser(text, dialect, options.runtime ?? false).formula(options);
}

class TooDeep extends Error {}

class Parser extends Cursor {
  private readonly calls: Call[] = [];
  /** Let can declare `and` or `Table::name`, which then read as plain names. */
  private oddNames: Set<string> | undefined = undefined;
  private depth = 0;
  private deepest = 0;

  formula({ offset = 0, start = offset }: ParseOptions): Formula {
    const { text, dialect, mistakes, calls, comments } = this;
    this.start = this.end = offset;
    do this.advance();
    while (this.start < start && !this.at('end'));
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
      this.mistakes.add(this, CompileCode.operatorExpected, message);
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
    return { kind: 'missing', start: salvaged[0].start, end: this.previousEnd, salvaged };
  }

  private expression(loosest: number = 1): Expression {
    const deepestBefore = this.deepest;
    this.deepest = ++this.depth;
    if (this.depth > NESTING_LIMIT) throw new TooDeep();
    let left = this.operand();
    while (this.at('operator') && precedenceOf(this.operator) >= loosest) {
      if (++this.deepest > NESTING_LIMIT) throw new TooDeep();
      left = this.chain(left, precedenceOf(this.operator));
    }
    this.depth--;
    this.deepest = Math.max(this.deepest, deepestBefore);
    return left;
  }

  private chain(first: Expression, precedence: number): Expression {
    // Most chains have one operator, and an array that starts empty takes room for seventeen.
    const operators = [this.operatorToken()];
    const operands = [first, this.expression(precedence + 1)];
    while (this.at('operator') && precedenceOf(this.operator) === precedence) {
      operators.push(this.operatorToken());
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

  private operatorToken(): OperatorToken {
    const { start, end, operator } = this;
    this.advance();
    return { start, end, operator };
  }

  private operand(): Expression {
    const { kind, start, end, operator } = this;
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
        if (this.atWordOperator() && this.oddNames?.has(this.word.key)) return this.reference();
        break;
      case '[':
        this.mistakes.add(
          this,
          CompileCode.operandExpected,
          'A list in [ ] belongs in Let, While, Substitute, JSONSetElement or Evaluate.',
        );
        return this.missing([this.group(false)]);
    }
    this.expected('a value', CompileCode.operandExpected);
    return this.missing([]);
  }

  private unary(operator: 'not' | '-' | '+'): Expression {
    const { start } = this;
    this.advance();
    const operand = this.expression(precedenceOf('^') + 1);
    return { kind: 'unary', start, end: operand.end, operator, operand };
  }

  private textLiteral(): Expression {
    const { start, end, unclosed, hasEscapes } = this;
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
    const { start, end, isPlainNumber: isPlain } = this;
    const written = this.written();
    const { decimalMark } = this.dialect;
    const digits = isPlain ? written : normalizeNumber(written);
    const mistake = isPlain ? undefined : numberMistake(written, digits, decimalMark);
    if (mistake) this.mistakes.add(this, CompileCode.badNumber, mistake);
    this.advance();
    return mistake
      ? { kind: 'missing', start, end, salvaged: [] }
      : { kind: 'number', start, end, digits };
  }

  private parenthesized(): Expression {
    const { start } = this;
    const inner = this.enclosed(')');
    return {
      kind: 'parenthesized',
      start,
      end: Math.max(inner.end, this.previousEnd),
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
    this.close(closer, open, this.calls);
    return inner;
  }

  private referenceOrCall(): Expression {
    const { start, end } = this;
    const name = this.name();
    return this.at('(') ? this.call(name, start, end) : this.finishReference(name, start, end);
  }

  private reference(): Expression {
    const { start, end } = this;
    return this.finishReference(this.name(), start, end);
  }

  private name(): Word {
    const { word } = this;
    if (this.unclosed && this.at('name')) {
      this.mistakes.add(this, CompileCode.operandExpected, 'This ${ has no closing }.');
    }
    this.advance();
    return word;
  }

  private finishReference(
    { name, key, isVariable }: Word,
    start: number,
    nameEnd: number,
  ): Expression {
    if (this.at('::')) return this.field(name, start, nameEnd);
    const kind = isVariable ? 'variable' : 'name';
    const repetition = this.repetition();
    return { kind, start, end: this.previousEnd, name, key, repetition, nameEnd };
  }

  private field(table: string, start: number, tableEnd: number): Expression {
    this.advance();
    if (this.at('broken-reference')) return this.brokenReference(start);
    const named = this.at('name');
    if (!named) this.expected("a field's name", CompileCode.operandExpected);
    const nameStart = named ? this.start : this.previousEnd;
    const { name, key } = named ? this.name() : { name: '', key: '' };
    const nameEnd = this.previousEnd;
    const repetition = this.repetition();
    const field: Field = {
      kind: 'field',
      start,
      end: this.previousEnd,
      name,
      key,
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
    return { kind: 'broken-reference', start, end: this.previousEnd, args };
  }

  private call(word: Word, start: number, nameEnd: number): Call {
    const { name, key } = word;
    const builtin = this.dialect.hiddenBuiltins?.has(key) ? undefined : word.builtin;
    const call: Call = {
      kind: 'call',
      start,
      end: nameEnd,
      name,
      key,
      nameEnd,
      builtin,
      getParameter: undefined,
      open: this.start,
      args: [],
      separators: [],
      closed: false,
    };
    this.calls.push(call);
    call.closed = this.list(')', call.args, call.separators, builtin, false);
    call.end = this.previousEnd;
    if (builtin?.name === 'Get' && call.args[0]?.kind === 'name') {
      call.getParameter = this.dialect.language.getParameters.get(call.args[0].key);
    }
    return call;
  }

  private group(ofBindings: boolean): Group {
    const { start } = this;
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
    group.end = this.previousEnd;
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
    return this.close(closer, open, this.calls);
  }

  private trailingSeparator(
    closer: Closer,
    items: Expression[],
    builtin: BuiltinFunction | undefined,
    ofBindings: boolean,
  ): void {
    if (closer === ')' && takesTrailingSeparator(builtin, items.length)) return;
    const groupCode = ofBindings ? CompileCode.listNotAllowed : CompileCode.operandExpected;
    const [code, message] = builtin
      ? trailingSeparatorMistake(builtin, items.length)
      : [groupCode, 'FileMaker accepts no separator before ].'];
    this.mistakes.add(this.lastToken(), code, message);
    items.push(this.missing([]));
  }

  private argument(builtin: BuiltinFunction | undefined, index: number): Expression {
    if (takesBindings(builtin, index)) return this.at('[') ? this.group(true) : this.binding();
    return this.at('[') && takesGroup(builtin, index) ? this.group(false) : this.expression();
  }

  private binding(): Expression {
    const isWord = this.atWordOperator();
    if (!this.at('name') && !isWord) {
      this.expected("a variable's name", CompileCode.operandExpected);
      return this.missing([this.expression()]);
    }
    const written = this.reference();
    const target = written.kind === 'field' ? asPlainName(written) : written;
    if (
      !this.at('operator') ||
      this.operator !== '=' ||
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

  private missing(salvaged: Expression[]): Missing {
    const end = this.previousEnd;
    return { kind: 'missing', start: salvaged[0]?.start ?? end, end, salvaged };
  }
}

function asPlainName({ start, end, table, name, repetition, nameEnd }: Field): Name | Variable {
  const whole = `${table}::${name}`;
  return { kind: 'name', start, end, name: whole, key: whole.toLowerCase(), repetition, nameEnd };
}
