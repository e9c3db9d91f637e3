import type { ProseTable } from '../prose';

const DATA = 'Text, which is taken as UTF-8, or a container.';

const FILE_NAME = 'With a name, the result is a file in a container. Without one, it is text.';

const KEY = 'The secret key.';

const SAME_KEY = 'The key that it was encrypted with.';

const HASH = '"MD5", "SHA1", "SHA224", "SHA256", "SHA384" or "SHA512". Empty means SHA512.';

const BINARY = 'The result is binary. Wrap it in HexEncode or Base64EncodeRFC to get text.';

const OWN_FORMAT =
  "The format is FileMaker's own, so it does not suit an exchange with other software.";

const IMAGE = 'A container that holds an image.';

const LANGUAGE = 'The language of the text, as a code such as "en-US".';

const APPLE_ONLY = 'It needs macOS, iOS or iPadOS.';

const ENCODING =
  '"utf-8", "iso-8859-1", "windows-1251", "windows-1252", "shift_jis", "gb18030", "euc-kr", "big5" or "macintosh".';

export const CONTAINER: ProseTable = {
  Base64Decode: {
    summary: 'Turns Base64 back into text or a file.',
    parameters: { text: 'The Base64 text.', fileNameWithExtension: FILE_NAME },
    cautions: ['Input without its closing `=` padding, as in a JSON Web Token, gives `?`.'],
    examples: [['Base64Decode ( "dGVh" )', 'tea']],
  },
  Base64Encode: {
    summary: 'Text or a file as Base64, in lines of 76 characters.',
    parameters: { data: DATA },
    cautions: [
      'Every line, the last too, ends in CR and LF, which breaks an HTTP header. `Base64EncodeRFC ( 4648 ; data )` adds none.',
    ],
    examples: [['Base64Encode ( "tea" )', 'dGVh\r\n']],
  },
  Base64EncodeRFC: {
    summary: 'Text or a file as Base64, with the line breaks of a chosen standard.',
    parameters: {
      RFCNumber:
        '4648 or 3548 for one line, 2045 for lines of 76 characters, 1421 for lines of 64, 4880 for lines and a checksum. Any other number means 4648.',
      data: DATA,
    },
    cautions: ['The alphabet has `+` and `/`. For use in a URL, substitute `-` and `_` yourself.'],
    examples: [['Base64EncodeRFC ( 4648 ; "me:secret" )', 'bWU6c2VjcmV0']],
  },
  CryptAuthCode: {
    summary: 'The HMAC of some data, which shows that it came from someone who has the key.',
    parameters: { data: DATA, algorithm: HASH, key: 'The secret key, as text or a container.' },
    cautions: [BINARY],
    examples: [
      ['Length ( HexEncode ( CryptAuthCode ( "order=7" ; "SHA256" ; "secret" ) ) )', '64'],
    ],
  },
  CryptDecrypt: {
    summary: 'Opens what CryptEncrypt made, and gives back the text or file.',
    parameters: { container: 'The encrypted file.', key: SAME_KEY },
    examples: [['CryptDecrypt ( Vault::sealed ; $key )']],
  },
  CryptDecryptBase64: {
    summary: 'Opens what CryptEncryptBase64 made, and gives back the text or file.',
    parameters: { text: 'The encrypted data as Base64.', key: SAME_KEY },
    examples: [['CryptDecryptBase64 ( CryptEncryptBase64 ( "tea" ; "pot" ) ; "pot" )', 'tea']],
  },
  CryptDigest: {
    summary: 'The hash of some data: a fingerprint that changes when the data does.',
    parameters: { data: DATA, algorithm: HASH },
    cautions: [
      BINARY,
      "A ¶ is hashed as CR. To match another system's hash of several lines, set their ends with TextEncode.",
    ],
    examples: [['HexEncode ( CryptDigest ( "tea" ; "MD5" ) )', '7239EA2B5DC943F61F3C0A0276C20974']],
  },
  CryptEncrypt: {
    summary: 'Encrypts text or a file with a key, and gives a container.',
    parameters: { data: 'The text or container to protect.', key: KEY },
    cautions: [OWN_FORMAT],
    examples: [['CryptEncrypt ( Staff::contract ; $key )']],
  },
  CryptEncryptBase64: {
    summary: 'Encrypts text or a file with a key, and gives Base64 text.',
    parameters: { data: 'The text or container to protect.', key: KEY },
    cautions: [OWN_FORMAT],
    examples: [['CryptEncryptBase64 ( Staff::account ; $key )']],
  },
  CryptGenerateSignature: {
    summary: 'Signs data with a private RSA key.',
    parameters: {
      data: DATA,
      algorithm: 'The hash to sign, named as for CryptDigest.',
      privateRSAKey: 'The private key as PEM text.',
      keyPassword: 'The key\'s password, or "" if it has none.',
    },
    cautions: [BINARY],
    examples: [
      [
        'Base64EncodeRFC ( 4648 ; CryptGenerateSignature ( $claim ; "SHA256" ; Keys::private ; "" ) )',
      ],
    ],
  },
  CryptVerifySignature: {
    summary: '1 if an RSA signature fits the data and the public key, otherwise 0.',
    parameters: {
      data: 'The data that was signed.',
      algorithm: 'The hash that the signer used.',
      publicRSAKey: 'The public key as PEM text.',
      signature: 'The signature as a container. Decode Base64 with a file name to get one.',
    },
    examples: [
      [
        'CryptVerifySignature ( $claim ; "SHA256" ; Keys::public ; Base64Decode ( $signed ; "s.bin" ) )',
      ],
    ],
  },
  GetContainerAttribute: {
    summary: "A fact about the file in a container, such as its name, size or a photo's metadata.",
    parameters: {
      field: 'The container.',
      attributeName:
        'Such as "filename", "fileSize", "MD5", "width" or "height", or a group such as "general" or "all".',
    },
    examples: [['GetContainerAttribute ( TextEncode ( "café" ; "utf-8" ; 1 ) ; "fileSize" )', '5']],
  },
  GetHeight: {
    summary: 'The height of an image in pixels, or 0 for anything else.',
    parameters: { field: IMAGE },
    examples: [['GetHeight ( Products::photo )']],
  },
  GetLiveText: {
    summary: 'The text that can be read in an image.',
    parameters: { container: IMAGE, language: LANGUAGE },
    cautions: [APPLE_ONLY],
    examples: [['GetLiveText ( Receipts::scan ; "en-US" )']],
  },
  GetLiveTextAsJSON: {
    summary: 'The lines of text that can be read in an image, each with its position, as JSON.',
    parameters: { container: IMAGE, language: LANGUAGE },
    cautions: [APPLE_ONLY],
    examples: [['GetLiveTextAsJSON ( Receipts::scan ; "en-US" )']],
  },
  GetTextFromPDF: {
    summary: 'The text that a PDF file contains.',
    parameters: { container: 'A container that holds the PDF.' },
    cautions: ['A scanned page is a picture, and gives `?`, as does a PDF with a password.'],
    examples: [['GetTextFromPDF ( Contracts::file )']],
  },
  GetThumbnail: {
    summary: 'A copy of an image, scaled to fit a box with its proportions kept.',
    parameters: { field: IMAGE, width: "The box's width.", height: "The box's height." },
    examples: [['GetThumbnail ( Products::photo ; 120 ; 120 )']],
  },
  GetWidth: {
    summary: 'The width of an image in pixels, or 0 for anything else.',
    parameters: { field: IMAGE },
    examples: [['GetWidth ( Products::photo ) > GetHeight ( Products::photo )']],
  },
  HexDecode: {
    summary: 'Turns hexadecimal digits back into text or a file.',
    parameters: {
      data: 'Two digits for each byte, in either case.',
      fileNameWithExtension: FILE_NAME,
    },
    cautions: ['An odd number of digits gives `?`.'],
    examples: [['HexDecode ( "746561" )', 'tea']],
  },
  HexEncode: {
    summary: 'The bytes of a text or a file as hexadecimal digits.',
    parameters: { data: DATA },
    cautions: [
      'The digits are upper case, where many web services want lower.',
      'A number is encoded as its characters, not converted to base 16.',
    ],
    examples: [
      ['HexEncode ( "Zoë" )', '5A6FC3AB'],
      ['HexEncode ( 10 )', '3130'],
    ],
  },
  ReadQRCode: {
    summary: 'The text in a picture of a QR code.',
    parameters: { container: IMAGE },
    examples: [['ReadQRCode ( Tickets::scan )']],
  },
  TextDecode: {
    summary: 'The text of a file, read in a given encoding.',
    parameters: { container: 'A container that holds a text file.', encoding: ENCODING },
    examples: [['TextDecode ( HexDecode ( "5A6FEB" ; "name.txt" ) ; "windows-1252" )', 'Zoë']],
  },
  TextEncode: {
    summary: 'Makes a text file with a given encoding and line ends.',
    parameters: {
      text: "The file's content.",
      encoding: ENCODING,
      lineEndings: '1 leaves them, 2 writes CR, 3 writes LF, 4 writes CR and LF.',
    },
    cautions: ['Characters that the encoding lacks are lost.'],
    examples: [['HexEncode ( TextEncode ( "x¶y" ; "utf-8" ; 3 ) )', '780A79']],
  },
  VerifyContainer: {
    summary:
      'Whether an externally stored file is as FileMaker left it: 1 if so, 0 if it was changed or removed.',
    parameters: { field: 'A container field with external storage.' },
    examples: [['VerifyContainer ( Contracts::file )']],
  },
};
