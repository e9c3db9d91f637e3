import { expect, test } from 'vitest';
import { parseFileMakerPath } from '../../../server/src/values/file-path';
import { toLiteral } from '../../../server/src/syntax/text-literal';
import { textOf } from '../evaluating';

const MAC = { context: { get: { SystemDrive: '/Disk/', SystemPlatform: 1 } } };

test.each([
  ['file:in/a b.txt', 'PosixPath', 'in/a b.txt'],
  ['file:in/a b.txt', 'WinPath', 'in\\a b.txt'],
  ['file:/D:/in/a b.txt', 'WinPath', 'D:\\in\\a b.txt'],
  ['file:/D:/in/a #1.txt', 'URLPath', 'file:///D:/in/a%20%231.txt'],
  ['file://nas/in/a.txt', 'WinPath', '\\\\nas\\in\\a.txt'],
  ['file://nas/in/a.txt', 'URLPath', 'file://nas/in/a.txt'],
  ['fmnet:/example.com/My Shop', 'URLPath', 'fmp://example.com/My%20Shop'],
  ['file:/Disk/tmp/a.txt', 'PosixPath', '/tmp/a.txt'],
  ['file:/Stick/a.txt', 'PosixPath', '/Volumes/Stick/a.txt'],
  ['file:/Stick/a.txt', 'URLPath', 'file:///Volumes/Stick/a.txt'],
])('%s converts to a %s and back', (path, format, standard) => {
  expect(textOf(`ConvertFromFileMakerPath ( ${toLiteral(path)} ; ${format} )`, MAC)).toBe(standard);
  expect(textOf(`ConvertToFileMakerPath ( ${toLiteral(standard)} ; ${format} )`, MAC)).toBe(path);
});

test.each([
  ['ConvertFromFileMakerPath ( "imagewin:/D:/a.png" ; WinPath )', 'D:\\a.png'],
  ['ConvertFromFileMakerPath ( "file:/D:/a.txt" ; PosixPath )', '?'],
  ['ConvertFromFileMakerPath ( "fmnet:/example.com/Shop" ; WinPath )', '?'],
  ['ConvertToFileMakerPath ( "https://example.com/" ; URLPath )', '?'],
  ['ConvertFromFileMakerPath ( "file:/Disk/a.txt" ; PosixPath )', '<needs-data>'],
])('without sample data, %s', (formula, expected) => {
  expect(textOf(formula)).toBe(expected);
});

test('a path splits into its parts, and other text does not', () => {
  expect(parseFileMakerPath('MovieMac:/Disk/a.mov')).toEqual({
    prefix: 'MovieMac',
    content: 'movie',
    platform: 'mac',
    form: 'volume',
    root: 'Disk',
    rest: '/a.mov',
  });
  expect(parseFileMakerPath('profile: none')).toBeUndefined();
});
