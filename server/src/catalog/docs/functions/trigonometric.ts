import type { ProseTable } from '../prose';

const ANGLE = 'The angle in radians. Radians converts from degrees.';

export const TRIGONOMETRIC: ProseTable = {
  Acos: {
    summary: 'The angle, in radians from 0 to π, that has a given cosine.',
    parameters: { number: 'The cosine, from -1 to 1.' },
    examples: [['Round ( Degrees ( Acos ( .5 ) ) ; 6 )', '60']],
  },
  Asin: {
    summary: 'The angle, in radians from -π/2 to π/2, that has a given sine.',
    parameters: { number: 'The sine, from -1 to 1.' },
    examples: [['Round ( Degrees ( Asin ( .5 ) ) ; 6 )', '30']],
  },
  Atan: {
    summary: 'The angle, in radians between -π/2 and π/2, that has a given tangent.',
    parameters: { number: 'The tangent.' },
    examples: [['Round ( Degrees ( Atan ( -1 ) ) ; 6 )', '-45']],
  },
  Cos: {
    summary: 'The cosine of an angle.',
    parameters: { angleInRadians: ANGLE },
    examples: [['Round ( Cos ( Pi ) ; 6 )', '-1']],
  },
  Degrees: {
    summary: 'An angle converted from radians to degrees.',
    parameters: { angleInRadians: 'The angle in radians.' },
    cautions: ['The last digits may be off, so round before you compare.'],
    examples: [['Round ( Degrees ( Pi / 2 ) ; 6 )', '90']],
  },
  Pi: {
    summary: 'The number π.',
    cautions: ['It takes no parentheses.'],
    examples: [['Round ( Pi * 10 ^ 2 ; 2 )', '314.16']],
  },
  Radians: {
    summary: 'An angle converted from degrees to radians, which Sin, Cos and Tan take.',
    parameters: { angleInDegrees: 'The angle in degrees.' },
    examples: [['Round ( Radians ( 90 ) ; 4 )', '1.5708']],
  },
  Sin: {
    summary: 'The sine of an angle.',
    parameters: { angleInRadians: ANGLE },
    examples: [['Round ( Sin ( Radians ( 90 ) ) ; 6 )', '1']],
  },
  Tan: {
    summary: 'The tangent of an angle.',
    parameters: { angleInRadians: ANGLE },
    examples: [['Round ( Tan ( Radians ( 135 ) ) ; 6 )', '-1']],
  },
};
