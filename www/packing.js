// Bytes as text inside the one-file copy. Six bytes take seven characters, where base64 takes eight.

/** What HTML would change or end the element at, and what old editors and mail programs act on. */
const UNSAFE = "\0\b\t\n\v\f\r\x1a\x1b<\x7f";
/** The other 117 characters of ASCII. Seven such digits are just enough for 48 bits. */
const DIGITS = [...Array(128).keys()].filter((it) => !UNSAFE.includes(String.fromCharCode(it)));
const [BYTES, LETTERS] = [6, 7];

/** @param {Uint8Array} bytes */
export function pack(bytes) {
  const codes = new Uint8Array(Math.ceil(bytes.length / BYTES) * LETTERS);
  for (let group = 0; group * BYTES < bytes.length; group += 1) {
    let value = 0;
    for (let at = 0; at < BYTES; at += 1) value = value * 256 + (bytes[group * BYTES + at] ?? 0);
    for (let at = LETTERS - 1; at >= 0; at -= 1) {
      codes[group * LETTERS + at] = DIGITS[value % DIGITS.length];
      value = Math.floor(value / DIGITS.length);
    }
  }
  return new TextDecoder().decode(codes);
}

/**
 * @param {string} text
 * @param {number} length How many bytes were packed, as the last group may not be full.
 */
export function unpack(text, length) {
  const values = new Uint8Array(128);
  DIGITS.forEach((code, value) => (values[code] = value));
  const bytes = new Uint8Array(length);
  for (let group = 0; group * LETTERS < text.length; group += 1) {
    let value = 0;
    for (let at = 0; at < LETTERS; at += 1) {
      value = value * DIGITS.length + values[text.charCodeAt(group * LETTERS + at)];
    }
    for (let at = BYTES - 1; at >= 0; at -= 1) {
      bytes[group * BYTES + at] = value % 256;
      value = Math.floor(value / 256);
    }
  }
  return bytes;
}
