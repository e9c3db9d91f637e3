/** FileMaker's error codes that the built-ins of more than one category raise. */

export const UNKNOWN_ERROR = -1;

/** For an algorithm or an encoding that FileMaker does not know. */
export const UNKNOWN_NAME = 4;

export const INVALID_COMMAND = 5;

/** For input that is not Base64, hexadecimal or text in the given encoding. */
export const NOT_CONVERTIBLE = 17;

export const TABLE_MISSING = 106;
