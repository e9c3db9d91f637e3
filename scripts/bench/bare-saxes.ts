// The least that any reader of a UTF-16 export must do: decode it, and parse it with no handlers.
import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';

const descriptor = fs.openSync(process.argv[2], 'r');
const chunk = Buffer.allocUnsafe(2 ** 16);
const decoder = new StringDecoder('utf16le');
const parser = new SaxesParser();
for (let length; (length = fs.readSync(descriptor, chunk)) > 0;) {
  parser.write(decoder.write(chunk.subarray(0, length)));
}
parser.close();
