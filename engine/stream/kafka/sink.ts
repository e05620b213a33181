import { asSpelledIn } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../words.ts';
import type { Rows, Sink, StreamContext } from '../contract.ts';
import { Link } from '../link.ts';
import { jsonLinesOf } from '../rows.ts';
import { isNew, sinkId } from '../sinks/commit-mark.ts';
import { parseKafkaAddress, placeOf, type KafkaAddress } from './address.ts';
import { connect, type Message } from './client.ts';
import { Producer } from './producer.ts';

/** Each commit is one transaction, which also keeps the commit's number, as an offset of the sink's own group. */
export async function openTopicSink(
  address: KafkaAddress,
  key: string | undefined,
  name: string,
  context: StreamContext,
): Promise<Sink> {
  const { topic } = address;
  const [id, place] = [`adit-${sinkId(context, name)}`, placeOf(address)];
  const link = new Link(`${name} (${place})`, context, async (signal) => {
    const client = await connect(address, signal, context.secrets);
    await client.ensureTopic(address);
    const producer = await Producer.withTransactions(client, id);
    // Only now is it settled whether the last transaction of an earlier process was committed.
    return { producer, last: (await client.groupOffsets(id, topic, [0])).get(0) };
  });
  await link.use(() => {});
  return {
    async deliver(commit, rows) {
      const messages = await messagesOf(rows, key, place);
      await link.use(async (line) => {
        if (!isNew(commit, line.last, place)) return;
        await line.producer.send([topic, messages]);
        await line.producer.commit(id, topic, new Map([[0, commit]]));
        line.last = commit;
      });
      return null;
    },
    close: () => Promise.resolve(link.close()),
  };
}

/** In a group, the rows join the transaction that commits the input's offsets. */
export function enclosedTopicSink(
  address: string,
  key: string | undefined,
  enclose: NonNullable<StreamContext['enclose']>,
): Sink {
  const place = placeOf(parseKafkaAddress(address));
  return {
    async deliver(_, rows) {
      enclose(address, await messagesOf(rows, key, place));
      return null;
    },
    close: () => Promise.resolve(),
  };
}

async function messagesOf(rows: Rows, key: string | undefined, place: string): Promise<Message[]> {
  const values = await jsonLinesOf(rows);
  if (key === undefined) return values.map((value) => ({ value }));
  const names = rows.columns.map(({ name }) => name);
  const at = names.indexOf(asSpelledIn(names, key));
  if (at < 0) {
    throw new InputError(
      `The rows for ${place} have no column ${quoted(key)} to be the key. They have ${listed(names, 30)}.`,
    );
  }
  return rows.rows.map(({ [at]: cell }, row) => ({
    key: cell === null || typeof cell === 'string' ? cell : JSON.stringify(cell),
    value: values[row],
  }));
}
