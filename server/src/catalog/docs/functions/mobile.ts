import type { ProseTable } from '../prose';

const GO_ONLY = 'It works in FileMaker Go only.';

const ACCURACY = 'The accuracy to aim for, in metres.';

const TIMEOUT = 'The longest wait, in seconds. The default is 60.';

export const MOBILE: ProseTable = {
  GetAVPlayerAttribute: {
    summary: 'A fact about the audio or video that is playing, or played last.',
    parameters: { attributeName: 'Such as "playbackState", "position", "duration" or "all".' },
    cautions: [GO_ONLY],
    examples: [['GetAVPlayerAttribute ( "position" )']],
  },
  GetSensor: {
    summary: "A reading from one of the device's sensors.",
    parameters: {
      sensorName: 'Such as "batteryLevel", "heading", "speed" or "stepCount".',
      option1: 'A setting that depends on the sensor, such as an accuracy.',
      option2: 'A second setting, such as a timeout.',
    },
    cautions: [GO_ONLY],
    examples: [['GetSensor ( "batteryLevel" ) < .2']],
  },
  Location: {
    summary:
      "The device's latitude and longitude and their accuracy, on one line with commas between.",
    parameters: { accuracy: ACCURACY, timeout: TIMEOUT },
    cautions: [GO_ONLY],
    examples: [['Location ( 50 ; 10 )']],
  },
  LocationValues: {
    summary:
      "A list of the device's latitude, longitude, altitude, horizontal and vertical accuracy, and the age of the reading in minutes.",
    parameters: { accuracy: ACCURACY, timeout: TIMEOUT },
    cautions: [GO_ONLY],
    examples: [['GetValue ( LocationValues ( 50 ; 10 ) ; 1 )']],
  },
  RangeBeacons: {
    summary: 'A list of the iBeacons nearby, each with its identity and how near it is.',
    parameters: {
      UUID: 'The UUID that the beacons send.',
      timeout: 'How long to listen, in seconds. 5 if left out.',
      major: 'Only beacons of this group.',
      minor: 'Only this beacon of the group.',
    },
    cautions: [GO_ONLY],
    examples: [['RangeBeacons ( Sites::beaconUUID ; 3 )']],
  },
};
