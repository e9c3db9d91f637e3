/** Streams XML as small trees, one for each item, so that memory never holds the whole export. */
import type * as Saxes from 'saxes';
import type { Element } from './element';
import { ExportError, type XmlPosition } from './solution';

export interface XmlListener {
  /** The outermost element with one of these names is delivered whole. */
  items: Set<string>;
  /** Elements to pass over with all that is in them. */
  ignored: Set<string>;
  /** Elements whose text is wanted. */
  textual: Set<string>;
  onRoot(root: Element): void;
  /** An element starts that lies between the root and the items. */
  onSection(section: Element): void;
  onItem(item: Element): void;
}

const MAX_DEPTH = 1000;
const CDATA_START = '<![CDATA[';
const QUOTED_CDATA_END = /\]\]>|(?="><\/Comment>)/;
const MAX_QUOTED_CDATA = 1_000_000;

/** FileMaker copies control characters from comments and names into its XML as they are. */
const HARMLESS_ERROR = /disallowed character\.$|malformed character entity|the string "\]\]>"/;
const LATE_DECLARATION = /declaration must be at the start/;

export class XmlStream {
  private readonly parser = createParser();
  private current: Element | undefined;
  private item: Element | undefined;
  private textual: Element | undefined;
  private depth = 0;
  private ignoredDepth = 0;
  private hasRoot = false;
  private isInsideTag = false;
  private heldBack = '';
  private cdataStart: XmlPosition = { line: 1, column: 1 };

  constructor(private readonly listener: XmlListener) {
    this.parser.on('opentagstart', () => (this.isInsideTag = true));
    this.parser.on('opentag', (tag) => this.open(tag));
    this.parser.on('closetag', () => this.close());
    this.parser.on('cdata', (text) => this.addCdata(text));
    this.parser.on('error', (error) => this.fail(error));
  }

  /**
   * FileMaker 18 to 19.4 leave a CDATA section that is quoted in a script comment unescaped in its
   * attribute. So the parser stops before each one, and one that is inside a tag is taken out.
   */
  write(chunk: string): void {
    const text = [this.heldBack, chunk].join('');
    let written = 0;
    let start = findCdata(text, 0);
    while (start !== -1) {
      this.feed(text.slice(written, start));
      written = start;
      if (this.isInsideTag) {
        const end = QUOTED_CDATA_END.exec(text.slice(start, start + MAX_QUOTED_CDATA));
        if (!end) return this.holdBackQuotedCdata(text.slice(start));
        written += end.index + end[0].length;
        // Its line ends stay, to keep the count of lines.
        this.feed(text.slice(start, written).replace(/[<&"']/g, ' '));
      } else {
        written += CDATA_START.length;
        this.feed(text.slice(start, written));
        this.cdataStart = { line: this.parser.line, column: this.parser.column + 1 };
      }
      start = findCdata(text, written);
    }
    const lastOpening = text.indexOf('<', Math.max(written, text.length - CDATA_START.length));
    const safeEnd = lastOpening === -1 ? text.length : lastOpening;
    this.feed(text.slice(written, safeEnd));
    this.heldBack = text.slice(safeEnd);
  }

  end(): void {
    if (!this.heldBack.startsWith(CDATA_START)) this.feed(this.heldBack);
    if (this.depth > 0) {
      throw new ExportError(
        `is cut short: it ends at line ${this.parser.line}, in the middle of the XML. Export it again.`,
      );
    }
    this.parser.close();
  }

  /**
   * Takes only slices of a flat text. V8 stores constants and the results of `+` in other ways, and
   * the parser runs at half its speed once it has met too many kinds of string.
   */
  private feed(slice: string): void {
    if (slice.length > 0) this.parser.write(slice);
  }

  private holdBackQuotedCdata(text: string): void {
    if (text.length > MAX_QUOTED_CDATA) this.fail(new Error('an attribute does not end.'));
    this.heldBack = text;
  }

  private open({ name, attributes }: Saxes.SaxesTagPlain): void {
    this.isInsideTag = false;
    if (++this.depth > MAX_DEPTH) this.fail(new Error(`elements nest over ${MAX_DEPTH} deep.`));
    if (this.ignoredDepth > 0 || (this.hasRoot && this.listener.ignored.has(name))) {
      this.ignoredDepth++;
      return this.listenForText(undefined);
    }
    const element: Element = {
      name,
      attributes,
      parent: this.current,
      children: [],
      text: '',
      isCdata: false,
      line: this.parser.line,
      column: this.parser.column + 1,
    };
    if (!this.hasRoot) this.listener.onRoot(element);
    else if (this.item) this.current?.children.push(element);
    else if (this.listener.items.has(name)) this.item = element;
    else this.listener.onSection(element);
    this.hasRoot = true;
    this.current = element;
    this.listenForText(element);
  }

  private close(): void {
    this.depth--;
    if (this.ignoredDepth > 0) {
      this.ignoredDepth--;
    } else {
      if (this.item && this.item === this.current) {
        this.listener.onItem(this.item);
        this.item = undefined;
      }
      this.current = this.current?.parent;
    }
    // No element has text of its own after a child.
    this.listenForText(undefined);
  }

  /** Without a handler, the parser does not cut out the indentation and pictures between tags. */
  private listenForText(element: Element | undefined): void {
    const wanted = element && this.listener.textual.has(element.name) ? element : undefined;
    if (wanted) this.parser.on('text', this.addText);
    else if (this.textual) this.parser.off('text');
    this.textual = wanted;
  }

  private readonly addText = (text: string): void => {
    const element = this.textual;
    // White space around a CDATA section is the indentation of a tool that tidied the XML.
    if (element && !(element.isCdata && text.trim() === '')) element.text += text;
  };

  private addCdata(text: string): void {
    const element = this.textual;
    if (!element) return;
    if (!element.isCdata && element.text.trim() === '') {
      element.line = this.cdataStart.line;
      element.column = this.cdataStart.column;
      element.text = '';
      element.isCdata = true;
    }
    element.text += text;
  }

  private fail({ message }: Error): void {
    if (LATE_DECLARATION.test(message)) return;
    if (!this.hasRoot) throw new ExportError("is not FileMaker's XML: it does not start as XML.");
    if (HARMLESS_ERROR.test(message)) return;
    const reason = message.replace(/^\d+:\d+: /, '');
    throw new ExportError(`is damaged at line ${this.parser.line}: ${reason}`);
  }
}

/** Most runs read no XML, and should not pay for loading its parser. */
function createParser(): Saxes.SaxesParser<{ xmlns: false }> {
  const { SaxesParser }: typeof Saxes = require('saxes');
  return new SaxesParser();
}

/** Searches from the `!`, which is rare in XML, where a search from `<` stops at every tag. */
function findCdata(text: string, from: number): number {
  let mark = text.indexOf('![CDATA[', from + 1);
  while (mark !== -1 && text[mark - 1] !== '<') mark = text.indexOf('![CDATA[', mark + 1);
  return mark === -1 ? -1 : mark - 1;
}
