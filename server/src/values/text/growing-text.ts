import { textValue, type TextValue } from '../value';

const BLOCK_LENGTH = 256;
const ANYWHERE = /^/;

/**
 * V8 joins strings by linking them. A loop that adds short pieces would keep a link alive for each,
 * and spend most of its time collecting garbage. So the latest pieces are gathered into blocks.
 */
export function appendText(left: TextValue, piece: string): TextValue {
  if (left.text.length < BLOCK_LENGTH || piece.length >= BLOCK_LENGTH) {
    return textValue(left.text + piece);
  }
  const isGrowing = left instanceof GrowingText;
  const blocks = isGrowing ? left.blocks : left.text;
  const latest = isGrowing ? left.latest + piece : piece;
  if (latest.length < BLOCK_LENGTH) return new GrowingText(blocks, latest);
  // A search makes V8 copy the pieces into one string, and let go of the links.
  ANYWHERE.test(latest);
  return textValue(blocks + latest);
}

class GrowingText implements TextValue {
  readonly type = 'text';
  readonly text: string;

  constructor(
    readonly blocks: string,
    readonly latest: string,
  ) {
    this.text = blocks + latest;
  }
}
