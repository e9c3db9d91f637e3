export interface PictureSize {
  width: number;
  height: number;
}

/** The size that a PNG, GIF, BMP or JPEG states in its header, turned as its Exif data says. */
export function pictureSize(bytes: Buffer): PictureSize | undefined {
  const signature = bytes.toString('latin1', 0, 4);
  try {
    if (signature === '\x89PNG') {
      return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
    }
    if (signature === 'GIF8') {
      return { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) };
    }
    if (signature.startsWith('BM') && bytes.readUInt32LE(14) >= 40) {
      return { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) };
    }
    return signature.startsWith('\xff\xd8') ? jpegSize(bytes) : undefined;
  } catch (error) {
    // A header that is cut short makes a read run past the end.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether the bytes start as any of the formats that FileMaker can measure. */
export function looksLikePicture(bytes: Buffer): boolean {
  return PICTURE_SIGNATURE.test(bytes.toString('latin1', 0, 8));
}

const PICTURE_SIGNATURE =
  /^(?:\x89PNG|GIF8|BM|\xff\xd8|II|MM|RIFF|8BPS|%PDF|%!|\xc5\xd0|.{4}ftyp)/s;

const FRAME_MARKERS = new Set([0xffc0, 0xffc1, 0xffc2]);
const EXIF_MARKER = 0xffe1;
const ORIENTATION_TAG = 0x112;

function jpegSize(bytes: Buffer): PictureSize {
  let isSideways = false;
  for (let offset = 2; ; offset += 2 + bytes.readUInt16BE(offset + 2)) {
    const marker = bytes.readUInt16BE(offset);
    if (FRAME_MARKERS.has(marker)) {
      const height = bytes.readUInt16BE(offset + 5);
      const width = bytes.readUInt16BE(offset + 7);
      return isSideways ? { width: height, height: width } : { width, height };
    }
    if (marker === EXIF_MARKER && bytes.toString('latin1', offset + 4, offset + 8) === 'Exif') {
      isSideways = [5, 6, 7, 8].includes(exifOrientation(bytes.subarray(offset + 10)));
    }
  }
}

function exifOrientation(tiff: Buffer): number {
  const isLittleEndian = tiff.toString('latin1', 0, 2) === 'II';
  const read = (offset: number, length: number): number =>
    isLittleEndian ? tiff.readUIntLE(offset, length) : tiff.readUIntBE(offset, length);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * 12;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2);
  }
  return 1;
}
