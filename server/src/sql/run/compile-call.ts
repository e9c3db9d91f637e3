import { asText } from '../../values/convert';
import { textValue } from '../../values/value';
import { callProblem } from '../calls';
import { refusal } from '../errors';
import type { SqlNode, SqlValue } from '../syntax/tree';
import { cellOf, checkedType } from './cells';
import { describeType, excerpt, strictly, succeeded } from './compilation';
import type { Compilation, Compiled } from './compilation';
import { compileCoalesce, compileNullIf } from './compile-choice';
import { compileValue } from './compile-value';
import { convert, loosely, type Convertible } from './conversions';
import { conversionFunctions, sqlFunctions, trim, type SqlFunction } from './functions';

export function compileCall(node: SqlNode<'call'>, compilation: Compilation): Compiled {
  const problem = callProblem(node);
  if (problem) throw refusal(problem.refusal, node, problem.message, node.name.name);
  const key = node.name.name.toUpperCase();
  if (key === 'COALESCE') return compileCoalesce(node, compilation);
  if (key === 'NULLIF') return compileNullIf(node, compilation);
  const target = conversionFunctions.get(key);
  if (target) return converted(compileValue(node.args[0], compilation), target, compilation);
  const definition = sqlFunctions.get(key) as SqlFunction;
  const args = node.args.map((argument, index) =>
    compileArgument(argument, definition.parameters[index], compilation, (explanation) =>
      refusal('argumentType', node, explanation, String(index + 1), node.name.name),
    ),
  );
  return applied(definition, args, excerpt(compilation, node), compilation);
}

export function compileExtract(node: SqlNode<'extract'>, compilation: Compilation): Compiled {
  const definition = sqlFunctions.get(node.unit) as SqlFunction;
  const operand = compileArgument(node.operand, definition.parameters[0], compilation, (reason) =>
    refusal('incompatible', node, reason),
  );
  return applied(definition, [operand], excerpt(compilation, node), compilation);
}

/** Only the first character of what is to be trimmed counts. */
export function compileTrim(node: SqlNode<'trim'>, compilation: Compilation): Compiled {
  const { locale } = compilation.host;
  const args = [node.operand, ...(node.character ? [node.character] : [])].map((argument) =>
    compileArgument(argument, 'text', compilation, (explanation) =>
      refusal('argumentType', node, explanation, '1', 'TRIM'),
    ),
  );
  const evaluate = strictly(args, (values) => {
    const [text, unwanted = ' '] = values.map((value) => asText(value, locale));
    return cellOf(textValue(trim(text, unwanted[0], node.side)));
  });
  return { type: 'text', evaluate };
}

export function compileCast(node: SqlNode<'cast'>, compilation: Compilation): Compiled {
  const operand = compileValue(node.operand, compilation);
  const { type } = node;
  if (type === operand.type) return operand;
  if (
    type === 'boolean' ||
    type === 'container' ||
    (operand.type === 'container' && type !== 'text')
  ) {
    const explanation = `CAST cannot turn ${describeType(operand.type)} into ${describeType(type)}.`;
    throw refusal('badCast', node.operand, explanation);
  }
  return converted(operand, type, compilation);
}

const streamNames =
  'EMF+,EPS ,FILE,FNAM,GIFf,JPEG,JP2 ,MAIN,META,PDF ,PICT,PNGf,SIZE,SND ,snd ,TIFF,BMPf';

/** In ExecuteSQL every stream of a container comes out as its file's name. */
export function compileGetAs(node: SqlNode<'get-as'>, compilation: Compilation): Compiled {
  const operand = compileValue(node.operand, compilation);
  if (operand.type !== 'container') {
    throw refusal('argumentType', node.operand, 'GETAS takes a container field.', '1', 'GETAS');
  }
  const { stream } = node;
  if (stream !== undefined && !streamNames.split(',').includes(stream)) {
    const explanation = `'${stream}' is not a file type such as 'FILE' or 'JPEG'.`;
    throw refusal('badStream', node.operand, explanation, stream);
  }
  return operand;
}

function compileArgument(
  node: SqlValue,
  wanted: SqlFunction['parameters'][number],
  compilation: Compilation,
  refuse: (explanation: string) => Error,
): Compiled {
  const { host } = compilation;
  const argument = compileValue(node, compilation);
  const type = checkedType(argument.type);
  if (type === wanted || (type === 'timestamp' && (wanted === 'date' || wanted === 'time'))) {
    return argument;
  }
  const text = excerpt(compilation, node);
  if (type !== 'parameter') {
    throw refuse(
      `${text} is ${describeType(argument.type)}, where ${describeType(wanted)} is due.`,
    );
  }
  const evaluate = strictly([argument], ([value]) =>
    wanted === 'text'
      ? textValue(asText(value, host.locale))
      : succeeded(loosely(value, wanted, host), text),
  );
  return { type: wanted, evaluate };
}

function applied(
  definition: SqlFunction,
  args: Compiled[],
  text: string,
  { host }: Compilation,
): Compiled {
  const evaluate = strictly(args, (values) => succeeded(definition.apply(values, host), text));
  return { type: definition.result, evaluate };
}

function converted(operand: Compiled, type: Convertible, { host }: Compilation): Compiled {
  return {
    type,
    evaluate: strictly([operand], ([value]) => convert(value, operand.type, type, host)),
  };
}
