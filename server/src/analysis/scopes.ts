import { CompileCode } from '../syntax/error-codes';
import type { Parameter } from '../syntax/signature';
import type { Binding, Call, Expression, Name, Span } from '../syntax/tree';
import { childrenOf, itemsOf } from '../syntax/walk';
import type { CompileProblem } from './arguments';

/** A parameter, or a variable of Let or While. `$` variables have no scope, and so no declaration. */
export interface Declaration {
  kind: 'parameter' | 'variable';
  name: string;
  key: string;
  /** Where the name is declared; absent for a parameter that only the file's name gives. */
  span: Span | undefined;
  /** The Let or While that declares it. */
  owner: Call | undefined;
  /**
   * Binding a name again in Let declares a new variable, but While's logic assigns to the loop's
   * own, which adds to this list.
   */
  bindings: Binding[];
  /** Where it is read. */
  references: Name[];
  /** Where it can be read, unless a later one of the same name hides it. */
  scope: Span;
}

export interface Scopes {
  /** In the order in which they come into scope. */
  declarations: Declaration[];
  /** The bare names that nothing in the formula declares; not Get's parameters. */
  freeNames: Name[];
  /** Variables used as a function or given a repetition, which FileMaker refuses. */
  misuses: CompileProblem[];
  /** For a name that is read or bound. */
  declarationOf(name: Name): Declaration | undefined;
  /** Innermost first, without those that are hidden. */
  visibleAt(offset: number): Declaration[];
}

export function resolveScopes(
  root: Expression | undefined,
  parameters: readonly Parameter[] = [],
): Scopes {
  const declarations: Declaration[] = [];
  const freeNames: Name[] = [];
  const misuses: CompileProblem[] = [];
  const resolved = new Map<Name, Declaration>();
  const visible = new Map<string, Declaration | undefined>();
  /** What each declaration hid, to bring back when its scope ends. */
  const hidden: [string, Declaration | undefined][] = [];

  function declare(declaration: Declaration): Declaration {
    declarations.push(declaration);
    hidden.push([declaration.key, visible.get(declaration.key)]);
    visible.set(declaration.key, declaration);
    return declaration;
  }

  function visit(node: Expression): void {
    if (node.kind === 'name') read(node);
    if (node.kind === 'call') return visitCall(node);
    for (const child of childrenOf(node)) visit(child);
  }

  function read(name: Name): void {
    const declaration = visible.get(name.key);
    if (!declaration) return void freeNames.push(name);
    declaration.references.push(name);
    resolved.set(name, declaration);
    if (name.repetition && declaration.kind === 'variable') {
      const message = `${name.name} is a Let variable. Only fields and $ variables have repetitions.`;
      misuses.push({
        start: name.nameEnd,
        end: name.end,
        code: CompileCode.operatorExpected,
        message,
      });
    }
  }

  function visitCall(call: Call): void {
    if (visible.get(call.key)?.kind === 'variable') {
      const message = `The variable ${call.name} hides the function of that name. Rename the variable.`;
      misuses.push({
        start: call.start,
        end: call.nameEnd,
        code: CompileCode.operatorExpected,
        message,
      });
    }
    const name = call.builtin?.name;
    const outer = hidden.length;
    call.args.forEach((argument, index) => {
      if (index === 0 && (name === 'Let' || name === 'While')) bindAll(argument, call, false);
      else if (index === 2 && name === 'While') bindAll(argument, call, true);
      else if (name !== 'Get' || argument.kind !== 'name') visit(argument);
    });
    while (hidden.length > outer)
      visible.set(...(hidden.pop() as [string, Declaration | undefined]));
  }

  function bindAll(argument: Expression, owner: Call, assigns: boolean): void {
    for (const item of itemsOf(argument)) {
      if (item.kind !== 'binding') {
        visit(item);
        continue;
      }
      const { target } = item;
      if (target.repetition) visit(target.repetition);
      visit(item.value);
      if (target.kind === 'variable') continue;
      const current = visible.get(target.key);
      const declaration =
        assigns && current?.owner === owner ? current : declare(variable(item, owner));
      declaration.bindings.push(item);
      resolved.set(target, declaration);
    }
  }

  for (const { name, span } of parameters) {
    const scope = { start: 0, end: Infinity };
    declare({
      kind: 'parameter',
      name,
      key: name.toLowerCase(),
      span,
      owner: undefined,
      bindings: [],
      references: [],
      scope,
    });
  }
  if (root) visit(root);
  return {
    declarations,
    freeNames,
    misuses,
    declarationOf: (name) => resolved.get(name),
    visibleAt: (offset) => visibleAt(declarations, offset),
  };
}

function variable({ target, end }: Binding, owner: Call): Declaration {
  // The separator after the value ends the binding; before it, the value is still being typed.
  const scope = { start: end + 1, end: owner.closed ? owner.end - 1 : Infinity };
  const span = { start: target.start, end: target.nameEnd };
  return {
    kind: 'variable',
    name: target.name,
    key: target.key,
    span,
    owner,
    bindings: [],
    references: [],
    scope,
  };
}

function visibleAt(declarations: Declaration[], offset: number): Declaration[] {
  const byKey = new Map<string, Declaration>();
  for (const declaration of declarations.toReversed()) {
    const { key, scope } = declaration;
    if (scope.start <= offset && offset <= scope.end && !byKey.has(key))
      byKey.set(key, declaration);
  }
  return [...byKey.values()];
}
