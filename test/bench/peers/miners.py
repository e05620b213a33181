"""Times a Python miner from lists of strings to its results: miners.py pyfim|mlxtend ROWS.json OPTIONS."""
import json
import statistics
import sys
import time

name, path, options = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
with open(path, encoding="utf-8") as file:
    rows = json.load(file)
kind, least = options.get("kind"), options["minCount"]
# Interned, as a CSV reader's caller would: equal items are then one object, and quick to hash.
rows = [[sys.intern(item) for item in row] for row in rows]


def with_pyfim():
    if kind:
        return fim.fpgrowth(rows, target={"frequent": "s", "closed": "c", "maximal": "m"}[kind], supp=-least, zmax=options.get("maxSize", -1))
    # Mode "o" takes a rule's support as that of both its sides, as Adit does.
    return fim.arules(rows, supp=-least, conf=100 * options["minConfidence"], zmin=2, report="acl", mode="o")


def pyfim_counts(results):
    counts = [result[1 if kind else 2] for result in results]
    # PyFIM leaves out the set that every row holds.
    if kind == "closed" and len(rows) not in counts and set.intersection(*map(set, rows)):
        counts.append(len(rows))
    return counts


def with_mlxtend():
    encoder = TransactionEncoder()
    frame = pandas.DataFrame(encoder.fit_transform(rows), columns=encoder.columns_)
    support = (least - 0.5) / len(rows)
    if kind == "maximal":
        return fpmax(frame, support)
    found = fpgrowth(frame, support, max_len=options.get("maxSize"))
    if kind == "closed":
        # It has no miner for closed sets. This is the quickest filter: a set is out if one more item costs no rows.
        supports = dict(zip(found.itemsets, found.support))
        absorbed = {items - {item} for items, share in supports.items() for item in items if supports.get(items - {item}) == share}
        return found[[items not in absorbed for items in found.itemsets]]
    if kind:
        return found
    rules = association_rules(found, len(rows), min_threshold=options["minConfidence"] - 1e-9, return_metrics=["support", "confidence", "lift"])
    return rules[rules.consequents.map(len) == 1]


if name == "pyfim":
    import fim

    mine, counts_of = with_pyfim, pyfim_counts
else:
    import pandas
    from mlxtend.frequent_patterns import association_rules, fpgrowth, fpmax
    from mlxtend.preprocessing import TransactionEncoder

    mine, counts_of = with_mlxtend, lambda found: [round(share * len(rows)) for share in found.support]

# The caller's patience is counted from here.
print("started", flush=True)
times = []
while sum(times) < 5000:
    results = None
    began = time.perf_counter()
    results = mine()
    times.append(1000 * (time.perf_counter() - began))
counts = counts_of(results)
print(json.dumps({"ms": statistics.median(times), "results": len(counts), "countSum": sum(counts)}))
