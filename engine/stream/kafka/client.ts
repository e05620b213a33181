// The one file that imports kafkajs, which is no longer maintained. It gives the protocol and the logins; connections,
// retries, the order of a transaction's steps and the reading of records are Adit's.
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs, { type Cluster, type Kafka, type SASLOptions } from 'kafkajs';
import RequestQueue from 'kafkajs/src/network/requestQueue/index.js';
import { createErrorFromCode } from 'kafkajs/src/protocol/error.js';
import fetchRequest from 'kafkajs/src/protocol/requests/fetch/v10/request.js';
import { InputError } from '../../errors.ts';
import { findSecret, type GivenSecrets } from '../../table/database/secrets.ts';
import { fileError } from '../../table/file-errors.ts';
import type { Parcels } from '../contract.ts';
import { PassingError } from '../link.ts';
import type { KafkaAddress } from './address.ts';
import { causeOf, NoTopicError, worded } from './faults.ts';
import { readFetchAnswer, throttleTimeOf, type Fetched } from './fetch-answer.ts';
import type { Exchange, Generation, Identity } from './group/offset-requests.ts';
import { Sockets } from './sockets.ts';

const FETCH = { replicaId: -1, minBytes: 1, maxBytes: 4 << 20, maxWaitTime: 500 };
/** A coordinator is starting, or is still ending the last transaction. Such a request has had no effect. */
const NOT_YET =
  /^(CONCURRENT_TRANSACTIONS|GROUP_LOAD_IN_PROGRESS|GROUP_COORDINATOR_NOT_AVAILABLE|UNSTABLE_OFFSET_COMMIT)$/;
const NOT_YET_WAITS_MS = [2, 5, 10, 20, 40, 80, 150, 300, 500, 500, 500];
const COORDINATORS = { group: 0, transaction: 1 };
const NEW_TOPIC_TRIES = 50;

// Left alone, each connection sets this timer anew every millisecond, though nothing waits for it.
const schedule = RequestQueue.prototype.scheduleCheckPendingRequests;
RequestQueue.prototype.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) schedule.call(this);
};

export type Message = Parcels[number][1][number];

/** A number for each of some partitions: an offset, or the id of the broker that leads it. */
export type ByPartition = Map<number, number>;

export const memberCodecs = kafkajs.AssignerProtocol;

type Topics<Partition> = { topic: string; partitions: Partition[] }[];
type Offsets = Topics<{ partition: number; offset: string }>;

/** By this, in milliseconds, kafkajs holds back a connection's next request. */
type Throttled = { clientSideThrottleTime?: number };

/** What kafkajs can ask of one broker. Its own types leave most of it out. */
interface Broker {
  findGroupCoordinator(request: {
    groupId: string;
    coordinatorType: number;
  }): Promise<{ coordinator: { nodeId: number } }>;
  offsetFetch(request: { groupId: string; topics: Topics<{ partition: number }> }): Promise<{ responses: Offsets }>;
  initProducerId(request: {
    transactionalId: string;
    transactionTimeout: number;
  }): Promise<Omit<Identity, 'transactionalId'>>;
  addPartitionsToTxn(request: Identity & { topics: Topics<number> }): Promise<unknown>;
  produce(
    request: Partial<Identity> & {
      topicData: Topics<{ partition: number; firstSequence: number; messages: Message[] }>;
    },
  ): Promise<unknown>;
  addOffsetsToTxn(request: Identity & { groupId: string }): Promise<unknown>;
  txnOffsetCommit(request: Identity & { groupId: string; topics: Offsets }): Promise<unknown>;
  endTxn(request: Identity & { transactionResult: boolean }): Promise<unknown>;
  joinGroup(request: {
    groupId: string;
    memberId: string;
    sessionTimeout: number;
    rebalanceTimeout: number;
    groupProtocols: { name: string; metadata: Buffer }[];
  }): Promise<{ generationId: number; memberId: string; members: { memberId: string }[] }>;
  syncGroup(
    request: Generation & { groupAssignment: { memberId: string; memberAssignment: Buffer }[] },
  ): Promise<{ memberAssignment: Buffer }>;
  heartbeat(request: { groupId: string; groupGenerationId: number; memberId: string }): Promise<object>;
  leaveGroup(request: { groupId: string; memberId: string }): Promise<unknown>;
  connectionPool: { send(exchange: object): Promise<Throttled & { bytes: Buffer }> };
}

/** Logs in at the first of the brokers that answers. The signal closes the client. */
export async function connect(address: KafkaAddress, signal: AbortSignal, secrets?: GivenSecrets): Promise<Client> {
  const { tlsCa, login, timeoutSeconds } = address;
  const ca =
    tlsCa && (await readFile(tlsCa, 'utf8').catch((error: unknown) => Promise.reject(fileError(error, 'read', tlsCa))));
  const tls = address.tls === 'off' ? undefined : { ca, rejectUnauthorized: address.tls === 'on' };
  const secret = login && (await findSecret(login.secret, secrets));
  if (secret && secret.value === undefined) throw new InputError(secret.advice);
  const sasl = login && ({ mechanism: login.mechanism, username: login.user, password: secret?.value } as SASLOptions);

  let fault: unknown;
  for (const broker of address.brokers) {
    const sockets = new Sockets(tls, timeoutSeconds, signal);
    const kafka = new kafkajs.Kafka({
      // kafkajs would cut an IPv6 address at its first colon.
      brokers: [broker.replace(/\[(.*)\]/, (_, host: string) => host.replaceAll(':', '|'))],
      socketFactory: ({ host, port, onConnect }) => sockets.open(host.replaceAll('|', ':'), port, onConnect),
      sasl,
      clientId: 'adit',
      logLevel: kafkajs.logLevel.NOTHING,
      retry: { retries: 0 },
      enforceRequestTimeout: false,
      // Later than the timeout of `Sockets`, which is the one that counts.
      connectionTimeout: 2000 * timeoutSeconds,
    });
    const wait: Sockets['wait'] = (ask, heldMs) =>
      sockets.wait(ask, heldMs).catch((error: Error) => Promise.reject(worded(error, address, secret?.advice)));
    const client = new Client(kafka, wait, (ms) => sockets.throttle(ms));
    try {
      return await client.logIn();
    } catch (error) {
      sockets.close();
      if (!(error instanceof PassingError)) throw error;
      fault ??= error;
    }
  }
  throw fault;
}

/** Each call ends, with an answer or an error in words. After an error the client is of no more use. */
export class Client {
  private cluster!: Cluster;
  private readonly partitioner = kafkajs.Partitioners.DefaultPartitioner();

  constructor(
    private readonly kafka: Kafka,
    private readonly wait: Sockets['wait'],
    private readonly throttle: Sockets['throttle'],
  ) {
    // Only an assigner is shown the cluster, which can fetch without joining a group. This consumer never connects.
    kafka.consumer({
      groupId: 'unused',
      allowAutoTopicCreation: false,
      partitionAssigners: [(given) => ((this.cluster = given.cluster), kafkajs.PartitionAssigners.roundRobin(given))],
    });
  }

  async logIn(): Promise<this> {
    await this.wait(() => this.cluster.connect());
    return this;
  }

  /** As they are now. */
  leaders(topic: string): Promise<ByPartition> {
    return this.wait(async () => {
      await this.cluster.addTargetTopic(topic);
      await this.cluster.refreshMetadata();
      const partitions = this.cluster
        .findTopicPartitionMetadata(topic)
        .toSorted((a, b) => a.partitionId - b.partitionId);
      return new Map(partitions.map(({ partitionId, leader }) => [partitionId, leader]));
    });
  }

  /** The first offset that each partition keeps, or the one after its last committed record. */
  async offsets(topic: string, partitions: number[], which: 'first' | 'end'): Promise<ByPartition> {
    const asked = {
      topic,
      partitions: partitions.map((partition) => ({ partition })),
      fromBeginning: which === 'first',
    };
    const [found] = await this.wait(() => this.cluster.fetchTopicsOffset([asked]));
    return new Map(found.partitions.map(({ partition, offset }) => [partition, Number(offset)]));
  }

  /** Committed records from these offsets on, still as bytes. Partitions that are named first are served first. */
  fetch(leader: number, topic: string, offsets: ByPartition, bytesEach: number): Promise<Fetched[]> {
    const partitions = [...offsets].map(([partition, offset]) => ({
      partition,
      fetchOffset: String(offset),
      maxBytes: bytesEach,
    }));
    const request = fetchRequest({ ...FETCH, topics: [{ topic, partitions }] });
    return this.askForBytes(leader, request, readFetchAnswer, throttleTimeOf);
  }

  /** A request that Adit has encoded itself. */
  exchange<Answer>(id: number, { apiKey, apiVersion, body, read }: Exchange<Answer>): Promise<Answer> {
    // As much of kafkajs's encoder as it looks at.
    const encode = (): object => ({ buf: body, buffer: body });
    return this.askForBytes(id, { apiKey, apiVersion, encode }, read);
  }

  /** Creates the topic if it is missing, and waits until it can be written to. */
  async ensureTopic({ topic, partitions = -1 }: KafkaAddress): Promise<void> {
    const fault = await this.leaders(topic).catch((error: unknown) => error);
    if (fault instanceof Map) return;
    if (!(fault instanceof NoTopicError)) throw fault;
    const admin = this.kafka.admin();
    await this.wait(async () => {
      await admin.connect();
      await admin.createTopics({ topics: [{ topic, numPartitions: partitions }], waitForLeaders: false });
    });
    for (let tries = 1; ; tries++) {
      try {
        return void (await this.offsets(topic, [...(await this.leaders(topic)).keys()], 'end'));
      } catch (error) {
        if (!(error instanceof PassingError) || tries === NEW_TOPIC_TRIES) throw error;
        await sleep(100);
      }
    }
  }

  /** Deals records out as Java's producer does: by the hash of their key, or else in turn. */
  async router(topic: string): Promise<(message: Message) => { partition: number; leader: number }> {
    await this.wait(async () => {
      await this.cluster.addTargetTopic(topic);
      await this.cluster.refreshMetadataIfNecessary();
    });
    const partitionMetadata = this.cluster.findTopicPartitionMetadata(topic);
    const leaders = new Map(partitionMetadata.map(({ partitionId, leader }) => [partitionId, leader]));
    return (message) => {
      const partition = this.partitioner({ topic, partitionMetadata, message });
      return { partition, leader: leaders.get(partition) ?? -1 };
    };
  }

  /** The broker in charge of a group or of a transactional id. Ask about a topic first, to learn of the brokers. */
  async coordinator(kind: keyof typeof COORDINATORS, id: string): Promise<number> {
    const request = { groupId: id, coordinatorType: COORDINATORS[kind] };
    const { coordinator } = await this.ask(this.cluster.getNodeIds()[0], (any) => any.findGroupCoordinator(request));
    return coordinator.nodeId;
  }

  /** Those that the group has set, of these partitions. */
  async groupOffsets(groupId: string, topic: string, partitions: number[]): Promise<ByPartition> {
    const topics = [{ topic, partitions: partitions.map((partition) => ({ partition })) }];
    const coordinator = await this.coordinator('group', groupId);
    const { responses } = await this.ask(coordinator, (broker) => broker.offsetFetch({ groupId, topics }));
    const found = responses.flatMap((one) => one.partitions).filter(({ offset }) => Number(offset) >= 0);
    return new Map(found.map(({ partition, offset }) => [partition, Number(offset)]));
  }

  /** One request to the broker with this id. */
  ask<Answer>(id: number, request: (broker: Broker) => Promise<Answer>, heldMs?: number): Promise<Answer> {
    return this.wait(async () => {
      for (const waits = [...NOT_YET_WAITS_MS]; ; await sleep(waits.shift())) {
        try {
          const answer = await request((await this.cluster.findBroker({ nodeId: String(id) })) as unknown as Broker);
          const { clientSideThrottleTime } = (answer ?? {}) as Throttled;
          if (clientSideThrottleTime) this.throttle(clientSideThrottleTime);
          return answer;
        } catch (error) {
          if (waits.length === 0 || !NOT_YET.test(causeOf(error as Error).type ?? '')) throw error;
        }
      }
    }, heldMs);
  }

  private async askForBytes<Answer>(
    id: number,
    request: object,
    read: Exchange<Answer>['read'],
    throttleTimeIn?: (bytes: Buffer) => number,
  ): Promise<Answer> {
    const response = {
      decode: (bytes: Buffer) => ({ bytes, clientSideThrottleTime: throttleTimeIn?.(bytes) }),
      parse: (decoded: unknown) => decoded,
    };
    const { answer } = await this.ask(id, async ({ connectionPool }) => {
      const { bytes, clientSideThrottleTime } = await connectionPool.send({ request, response });
      return { answer: read(bytes, createErrorFromCode), clientSideThrottleTime };
    });
    return answer;
  }
}
