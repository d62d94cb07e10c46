import type { UserError } from '../../../src-common/errors.ts';
import { damagedFile } from '../file-format.ts';

/** A cursor over a binary file that cannot run past the end, whatever lengths the file claims. */
export class ByteReader {
  position = 0;
  littleEndian = true;
  readonly bytes: Buffer;
  readonly view: DataView;
  private readonly format: string;

  constructor(bytes: Buffer, format: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.format = format;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  damaged(cause: string): UserError {
    return damagedFile(this.format, cause);
  }

  check(condition: boolean, cause: string): void {
    if (!condition) throw this.damaged(cause);
  }

  /** Moves past some bytes, and returns where they start. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) throw this.damaged('it ends sooner than it should');
    this.position += length;
    return this.position - length;
  }

  /** A reader of just the next bytes. */
  section(length: number): ByteReader {
    const section = new ByteReader(this.bytes.subarray(this.skip(length), this.position), this.format);
    section.littleEndian = this.littleEndian;
    return section;
  }

  /** An unsigned integer of up to eight bytes. */
  unsigned(length: number): number {
    return this.unsignedAt(this.skip(length), length);
  }

  unsignedAt(start: number, length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++)
      value = value * 256 + this.bytes[start + (this.littleEndian ? length - 1 - i : i)];
    return value;
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** A byte to a character: text is decoded later, once its encoding is known. */
  raw(length: number): string {
    return this.bytes.toString('latin1', this.skip(length), this.position);
  }

  /** A field whose text ends at its first NUL. */
  terminated(length: number): string {
    return this.terminatedAt(this.skip(length), length);
  }

  terminatedAt(start: number, length: number): string {
    let end = start;
    while (end < start + length && this.bytes[end] !== 0) end++;
    return this.bytes.toString('latin1', start, end);
  }

  repeat<T>(count: number, read: () => T): T[] {
    this.check(count >= 0 && count <= this.remaining, 'a list in it has an impossible length');
    return Array.from({ length: count }, read);
  }

  /** Moves past `text` if it comes next. */
  accept(text: string): boolean {
    const found = this.bytes.toString('latin1', this.position, this.position + text.length) === text;
    if (found) this.position += text.length;
    return found;
  }
}
