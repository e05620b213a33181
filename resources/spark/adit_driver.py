"""Adit's Spark driver. It knows no analysis: it has Spark carry out the orders of engine/run/spark/.

Each public method of Driver is an order. Data are RDDs of records (key, origin, bytes), where keys give their order.
"""

import base64
import io
import itertools
import json
import math
import os
import queue
import re
import shutil
import socket
import threading
import time

import adit_executor as executor
from adit_executor import Call, Refusal, identity
from adit_files import OUT_FIX, PATH_FIX, Files, literal
from adit_settings import settings
from pyspark import SparkContext, StorageLevel, __version__
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

LEAST_SPARK = 4
FAN_IN = 8
HEAD_ROWS = 200
SMALLEST_SHARE = 1 << 20
# Parquet grows many times as it is unpacked.
LARGEST_SHARE = {"lines": 64 << 20, "parquet": 16 << 20}


def encoded(data):
    return base64.b64encode(data).decode()


def grouped(records, count, key=lambda key: key):
    return records.groupBy(lambda record: key(record[0]), count, partitionFunc=int)


class Driver:
    def __init__(self):
        self.context = None
        self.shares = {}
        self.ids = itertools.count()
        self.kept = []
        self.peaks = {}

    def start(self, secretSettings, bundle, node):
        if int(__version__.split(".")[0]) < LEAST_SPARK:
            raise Refusal(f"This is Spark {__version__}. Name Spark {LEAST_SPARK} or later with --spark-submit.")
        executor.check_python("on this machine")
        SparkContext._ensure_initialized()
        self.spark = SparkSession.builder.config(conf=settings(secretSettings)).getOrCreate()
        self.context = self.spark.sparkContext
        self.context.setLogLevel("WARN")
        self.context.addPyFile(executor.__file__)
        archive = os.path.join(os.path.dirname(bundle), executor.BUNDLE.removesuffix(".zip"))
        self.context.addArchive(shutil.make_archive(archive, "zip", bundle))
        self.node = node
        self.files = Files(self.context)
        self.log = self.context.accumulator([], executor.Log())
        self.most_share_bytes = self.spark._jsparkSession.sessionState().conf().filesMaxPartitionBytes()

    def probe(self, seconds):
        """Waits for an executor, and finds what it lacks before any work is done."""
        starved = threading.Event()

        def give_up():
            if not any(
                stage.numActiveTasks for stage in self._stages(self.context.statusTracker().getActiveStageIds())
            ):
                starved.set()
                self.context.cancelAllJobs()

        timer = threading.Timer(seconds, give_up)
        timer.daemon = True
        timer.start()
        node, cores = self.node, self.context.defaultParallelism
        try:
            self.context.parallelize(range(cores), cores).foreach(lambda _: executor.probe(node))
        except Exception:
            if not starved.is_set():
                raise
            raise Refusal(
                f"{self.context.master} gave Adit no executor within {seconds} s. Check that it has workers with free "
                "cores and memory, ask for less with --spark-conf spark.executor.memory=1g, or raise --spark-wait."
            ) from None
        finally:
            timer.cancel()

    def list(self, name):
        return self.files.list(name)

    def head(self, file, split):
        if split == "lines":
            data, is_whole = self.files.head(file)
            return {"bytes": encoded(data), "isWhole": is_whole}
        rows, stream = self.spark.read.parquet(literal(file["uri"])).limit(HEAD_ROWS).toArrow(), io.BytesIO()
        import pyarrow as pa

        with pa.ipc.new_stream(stream, rows.schema) as writer:
            writer.write_table(rows)
        return {"bytes": encoded(stream.getvalue()), "isWhole": rows.num_rows < HEAD_ROWS}

    def read(self, files, split):
        even = math.ceil(sum(file["size"] for file in files) / self.context.defaultParallelism)
        size = min(self.most_share_bytes, LARGEST_SHARE.get(split, even + 1), max(SMALLEST_SHARE, even))
        counts = [1 if split == "files" else max(1, math.ceil(file["size"] / size)) for file in files]
        firsts = itertools.accumulate(counts, initial=0)
        places = {identity(file["uri"]): (at, file["name"], next(firsts)) for at, file in enumerate(files)}

        def locate(uri, start):
            at, name, first = places[identity(uri, encoded=True)]
            return {"ordinal": first + start // size, "file": at, "name": name, "isFirst": start == 0}

        def apply(call):
            # When opening a file costs as much as a partition may hold, each partition is one piece of one file.
            for key in ("maxPartitionBytes", "openCostInBytes"):
                self.spark.conf.set(f"spark.sql.files.{key}", size)
            rows = self._rows([literal(file["uri"]) for file in files], split)
            records = rows.mapInArrow(
                lambda batches: call.on_input(batches, split, locate), "key long, origin long, value binary"
            )
            return records.rdd.map(lambda row: (row[0], row[1], bytes(row[2])))

        return self._add(apply, sum(counts))

    def map(self, shares, call):
        apply, count = self.shares[shares]
        records = apply(self._call(call)).persist(StorageLevel.MEMORY_AND_DISK)
        self.kept.append(records)
        return self._add(lambda call: records.flatMap(call.on_value), count)

    def shuffle(self, shares, call, buckets):
        groups = grouped(self.shares[shares][0](self._call(call, "pieces")), buckets)
        return self._add(lambda call: groups.flatMap(call.on_group), buckets)

    def aggregate(self, shares, call, merge):
        """Merges neighbours, level by level, until few enough are left for Adit to merge."""
        apply, count = self.shares[shares]
        calls = [self._call(call), self._call(merge)]
        records = apply(calls[0])
        while count > FAN_IN:
            count = math.ceil(count / FAN_IN)
            records = grouped(records, count, lambda key: key // FAN_IN).flatMap(calls[1].on_group)
        tops = sorted(records.collect(), key=lambda record: record[0])
        for spent in calls:
            spent.call.destroy()
        return [encoded(value) for _, _, value in tops]

    def vacant(self, folder, table):
        self.files.new_folder(folder, table)

    def write(self, shares, call, folder, table):
        import pyarrow as pa
        from pyspark.sql.pandas.types import from_arrow_schema

        apply, count = self.shares[shares]
        location = self.files.new_folder(folder, table)
        # Spark orders an input's partitions by size, and names the files that it writes by their partitions.
        streams = grouped(apply(self._call(call, "bytes")), count).flatMap(
            lambda group: [(one[2],) for one in group[1]]
        )
        tables = streams.map(lambda row: pa.ipc.open_stream(row[0]).read_all())
        heads = tables.map(lambda table: (table.schema, table.num_rows))
        schema, given = heads.fold((None, 0), lambda one, other: (one[0] or other[0], one[1] + other[1]))
        if schema is None:
            raise Refusal(f"The input has no rows, so there is nothing to write to {location}.")
        schema = from_arrow_schema(schema, prefer_timestamp_ntz=True)
        self.spark.createDataFrame(streams, "stream binary").mapInArrow(executor.unpack_arrow, schema).write.parquet(
            location
        )
        parts = [file for file in self.files.list(location) if file["within"][0].startswith("part-")]
        parts.sort(key=lambda file: int(file["within"][0].split("-")[1]))
        # Executors that each have a folder of that name, or a careless committer, fail in silence.
        rows = self.spark.read.parquet(literal(location)).count() if parts else 0
        if rows != given:
            raise Refusal(f"{location} holds {rows:,} rows of the {given:,} that were written. Delete it. {OUT_FIX}")
        return {"location": location, "rowCount": rows, "parquet": [file["name"] for file in parts]}

    def usage(self):
        entries, self.log.value = self.log.value, []
        for peaks in [peaks for _, peaks in entries] + [executor.peaks(os.getpid())]:
            self.peaks.update({name: max(peak, self.peaks.get(name, 0)) for name, peak in peaks.items()})
        total = None if executor.UNTOLD in self.peaks else sum(self.peaks.values())
        return {"spans": [span for span, _ in entries], "peakBytes": total}

    def forget(self):
        """Ends a run, in a session that goes on."""
        for records in self.kept:
            records.unpersist()
        self.shares, self.kept, self.peaks, self.log.value = {}, [], {}, []

    def _add(self, apply, count):
        self.shares[number := next(self.ids)] = (apply, count)
        return {"id": number, "count": count}

    def _call(self, call, gives="value"):
        return Call(self.node, self.context.broadcast(base64.b64decode(call)), gives, self.log)

    def _rows(self, paths, split):
        if split == "parquet":
            rows, cells = self.spark.read.option("mergeSchema", True).parquet(*paths), "*"
        elif split == "files":
            rows, cells = self.spark.read.format("binaryFile").load(paths), "content"
        else:
            # As bytes, and split at line feeds alone, the text arrives as it was written, in any encoding.
            rows, cells = (
                self.spark.read.text(paths, lineSep="\n"),
                F.concat(F.col("value").cast("binary"), F.lit(b"\n")),
            )
        is_first = F.monotonically_increasing_id() % (1 << 33) == 0
        origin = [
            F.when(is_first, F.col(f"_metadata.{name}")).alias(f"adit_{name}")
            for name in ("file_path", "file_block_start")
        ]
        return rows.select(cells, *origin)

    def _stages(self, ids):
        return [stage for stage in map(self.context.statusTracker().getStageInfo, ids) if stage]

    def _progress(self):
        """The share of the tasks of the running jobs that is done."""
        tracker = self.context.statusTracker()
        jobs = [job for job in map(tracker.getJobInfo, tracker.getActiveJobsIds()) if job]
        stages = self._stages([stage for job in jobs for stage in job.stageIds])
        return sum(stage.numCompletedTasks for stage in stages) / max(1, sum(stage.numTasks for stage in stages))


def error_data(error):
    text = str(error)
    marked = re.search(executor.ERROR_MARK + r"([\w+/=]+)", text)
    if marked:
        return json.loads(base64.b64decode(marked[1]))
    missing = re.search(r"File (\S+) does not exist|(\S+) \(Permission denied\)|while reading file (\S+?)\.?\s", text)
    if missing:
        return {"kind": "input", "message": f"An executor cannot read {missing[missing.lastindex]}. {PATH_FIX}"}
    if "Cannot run program" in text or "PYTHON_VERSION_MISMATCH" in text:
        fix = "Install it there, and name it with --spark-conf spark.pyspark.python=PATH."
        return {"kind": "input", "message": f"An executor lacks the version of Python that runs Spark here. {fix}"}
    causes = re.findall(r"^(?:Caused by: |: )?[\w.$]+(?:Error|Exception): (.+)", text, re.MULTILINE)
    cause = causes[-1] if causes else text.strip().partition("\n")[0] or type(error).__name__
    return {"kind": "failure", "message": f"Spark failed: {cause[:600]}"}


def main():
    port, token = os.environ.pop("ADIT_DRIVER_DOOR").split()
    link = socket.create_connection(("127.0.0.1", int(port)))
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    link.sendall(f"{token}\n".encode())
    driver, orders, sending, busy = Driver(), queue.Queue(), threading.Lock(), threading.Event()

    def send(message):
        with sending:
            link.sendall(json.dumps(message).encode() + b"\n")

    def listen():
        """The application ends with the socket, whatever it is doing. So a cancel needs no job group."""
        try:
            for line in link.makefile("rb"):
                orders.put(json.loads(line))
        finally:
            try:
                if driver.context:
                    driver.context.stop()
            finally:
                os._exit(0)

    def report():
        while busy.wait():
            time.sleep(0.3)
            if driver.context and (fraction := driver._progress()):
                send({"progress": fraction})

    for work in (listen, report):
        threading.Thread(target=work, daemon=True).start()
    while order := orders.get():
        busy.set()
        try:
            answer = {"result": getattr(driver, order["name"])(**order["args"])}
        except Exception as error:
            answer = {"error": error_data(error)}
        busy.clear()
        send(answer)


if __name__ == "__main__":
    main()
