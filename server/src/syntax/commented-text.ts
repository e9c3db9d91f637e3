import { NAME_CHARACTER } from './characters';
import type { Comment, Span } from './tree';

const WORDS = new RegExp(`${NAME_CHARACTER}+`, 'g');

/** A formula as comments and the code between them. What takes a pass over the text is kept. */
export class CommentedText {
  private words: Set<string> | undefined;
  private code: Span[] | undefined;
  private firstLetter: number | undefined;

  constructor(
    readonly text: string,
    readonly comments: Comment[],
  ) {}

  /** Each match of a global pattern in a comment, with that comment's offset. */
  *matches(pattern: RegExp): Generator<[RegExpExecArray, number]> {
    for (const { start, end } of this.comments) {
      // Not matchAll, which copies the pattern for each comment.
      const comment = this.text.slice(start, end);
      pattern.lastIndex = 0;
      for (let match; (match = pattern.exec(comment));) yield [match, start];
    }
  }

  /** Whether the code has this word, in any letter case. */
  usesWord(word: string): boolean {
    if (!this.words) {
      const code = this.piecesOfCode().map(({ start, end }) => this.text.slice(start, end));
      this.words = new Set(code.join(' ').toLowerCase().match(WORDS));
    }
    return this.words.has(word.toLowerCase());
  }

  hasLetterBefore(offset: number): boolean {
    return (this.firstLetter ??= this.text.search(/[\p{L}\d]/u)) < offset;
  }

  hasCodeAround(offset: number): boolean {
    const code = this.piecesOfCode();
    return code.length > 0 && code[0].end <= offset && code[code.length - 1].start > offset;
  }

  private piecesOfCode(): Span[] {
    const { text, comments } = this;
    return (this.code ??= [0, ...comments.map((comment) => comment.end)]
      .map((start, index) => ({ start, end: comments[index]?.start ?? text.length }))
      .filter(({ start, end }) => text.slice(start, end).trim()));
  }
}
