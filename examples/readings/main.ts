// Writes a long document as a stream and reads it back, without ever holding it whole.
import { Decimal, streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { Log, Meter, Reading, streamXml } from './generated/index.js';

function* everyMinute(count: number): Generator<Reading.Init> {
  for (let minute = 0; minute < count; minute++) {
    yield { time: new Date(Date.UTC(2026, 0, 1, 0, minute)), kwh: '0.015' };
  }
}

const log = new Log({ meter: { serial: 'M-7' }, reading: streamed(everyMinute(100_000)) });
let total = Decimal.from(0);
for await (const record of streamXml(writeXmlStream(log), [Meter, Reading])) {
  if (record instanceof Meter) console.log(`Meter ${record.serial}`);
  else total = total.add(record.kwh);
}
console.log(`Used ${total} kWh`);
