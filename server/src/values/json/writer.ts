import { isContainer, type Json, type JsonContainer } from './tree';

/** Without any white space. */
export function writeJson(json: Json): string {
  if (!isContainer(json)) return writeScalar(json);
  if (json.content === undefined) {
    json.written ??= json.values.map((value, index) => writeMember(json.keys?.[index], value));
    json.content = json.written.join(',');
  }
  return json.keys ? `{${json.content}}` : `[${json.content}]`;
}

/** An item of an array has no key. */
export function writeMember(key: string | undefined, value: Json): string {
  return key === undefined ? writeJson(value) : `${writeScalar(key)}:${writeJson(value)}`;
}

/** What JSONFormatElements writes. Indentation can multiply the size, so it reports as it grows. */
export function formatJson(json: Json, checkSize: (length: number) => void): string {
  let text = '';
  const write = (value: Json, lineStart: string, isMember: boolean): void => {
    checkSize(text.length);
    if (!isContainer(value) || value.values.length === 0) {
      text += writeJson(value);
      return;
    }
    const line = onOneLine(value);
    if (line) {
      text += line;
      return;
    }
    const { keys, values } = value;
    text += (isMember ? lineStart : '') + (keys ? '{' : '[');
    const innerStart = `${lineStart}\t`;
    for (let index = 0; index < values.length; index++) {
      text += (index > 0 ? ',' : '') + innerStart;
      if (keys) text += `${writeScalar(keys[index])} : `;
      write(values[index], innerStart, keys !== undefined);
    }
    text += lineStart + (keys ? '}' : ']');
  };
  write(json, '\r', false);
  return text;
}

/** A double gets 15 significant digits, and a point or an exponent to show that it is one. */
export function writeNumber(number: bigint | number): string {
  if (typeof number === 'bigint') return number.toString();
  if (!Number.isFinite(number)) return 'null';
  const sign = number < 0 || Object.is(number, -0) ? '-' : '';
  const [mantissa, power] = Math.abs(number).toExponential(14).split('e');
  const exponent = Number(power);
  if (exponent >= 15 || exponent <= -20) return `${sign}${mantissa.replace(/\.?0*$/, '')}e${power}`;
  const digits = '0'.repeat(Math.max(0, -exponent)) + mantissa.replace('.', '');
  const point = Math.max(0, exponent) + 1;
  return `${sign}${digits.slice(0, point)}.${digits.slice(point).replace(/0+$/, '') || '0'}`;
}

const MARGIN_IN_BYTES = 74;
const MOST_ITEMS_ON_A_LINE = 24;

function onOneLine({ keys, values }: JsonContainer): string | undefined {
  if (keys || values.length > MOST_ITEMS_ON_A_LINE) return undefined;
  if (values.some((value) => isContainer(value) && value.values.length > 0)) return undefined;
  const line = `[ ${values.map(writeJson).join(', ')} ]`;
  return Buffer.byteLength(line) < MARGIN_IN_BYTES ? line : undefined;
}

function writeScalar(json: Exclude<Json, JsonContainer>): string {
  // FileMaker leaves these two unescaped, and then turns them into CR like any line break.
  if (typeof json === 'string') return JSON.stringify(json).replace(/[\u2028\u2029]/g, '\r');
  return typeof json === 'bigint' || typeof json === 'number' ? writeNumber(json) : String(json);
}
