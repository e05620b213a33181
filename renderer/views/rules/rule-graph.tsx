import { useCallback, useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { formatCount, formatInteger } from '../../widgets/format.ts';
import { textMeasurer } from '../../widgets/grid/columns.ts';
import { useAnswer } from '../../widgets/use-answer.ts';
import { useSize } from '../../widgets/use-size.ts';
import type { PanelProps } from '../view.ts';
import { edgeOf, layOut, type GraphNode } from './graph-layout.ts';
import { Item, itemText, Sentence, sentenceText } from './sentence.tsx';

const LIMITS = [10, 20, 50];
const WIDEST_LABEL = 220;
const LABEL_PADDING = 10;

export function RuleGraph({ table, selection, filter, onFilter, selected, onSelect }: PanelProps): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const [limit, setLimit] = useState(LIMITS[0]);
  const {
    value: rules,
    error,
    pending,
  } = useAnswer(
    useCallback((signal) => engine.records(table, 0, limit, selection, signal), [engine, table, limit, selection]),
  );
  const holder = useRef<HTMLDivElement>(null);
  const arrow = useId();
  const { width, height } = useSize(holder);
  const graph = useMemo(() => {
    if (!rules?.length || width === 0) return undefined;
    const measure = textMeasurer();
    return layOut(
      rules,
      (item) => Math.min(WIDEST_LABEL, measure(itemText(item)) + LABEL_PADDING),
      width,
      Math.floor(height),
    );
  }, [rules, width, height]);
  const rule = selected === undefined ? undefined : rules?.[selected];

  function draw(node: GraphNode, key: number): ReactNode {
    const style = {
      left: node.x - node.width / 2,
      top: node.y - node.height / 2,
      width: node.width,
      height: node.height,
    };
    if ('item' in node) {
      const on = filter.item === node.item;
      return (
        <button
          key={key}
          className="item name"
          style={style}
          title={node.item}
          aria-pressed={on}
          onClick={() => onFilter({ ...filter, item: on ? undefined : node.item })}
        >
          <Item item={node.item} />
        </button>
      );
    }
    const label = `Rule ${node.rule + 1}: ${rules && sentenceText(rules[node.rule])}`;
    return (
      <button
        key={key}
        className="rule"
        style={style}
        title={label}
        aria-label={label}
        aria-pressed={node.rule === selected}
        onClick={() => onSelect(node.rule)}
      >
        {node.rule + 1}
      </button>
    );
  }

  return (
    <>
      <header>
        <select aria-label="Rules in the graph" value={limit} onChange={({ target }) => setLimit(Number(target.value))}>
          {LIMITS.map((limit) => (
            <option key={limit} value={limit}>
              Top {limit}
            </option>
          ))}
        </select>
        <b>{rules && `${formatInteger(rules.length)} of ${formatCount(table.rowCount, 'rule')}`}</b>
        <span className="name">
          {rule ? (
            <Sentence rule={rule} />
          ) : (
            <span className="quiet">{error ?? 'Click a number to select its rule, or an item to filter by it.'}</span>
          )}
        </span>
      </header>
      <div ref={holder} className="graph" aria-busy={pending}>
        {graph && (
          <svg width={width} height={graph.height} aria-hidden="true">
            <marker
              id={arrow}
              viewBox="0 0 8 8"
              refX="8"
              refY="4"
              markerWidth="7"
              markerHeight="7"
              markerUnits="userSpaceOnUse"
              orient="auto"
            >
              <path d="M0 0 8 4 0 8z" />
            </marker>
            {graph.links.map(({ source, target, rule }, at) => (
              <path
                key={at}
                className={'rule' in source ? 'link concludes' : 'link'}
                data-selected={rule === selected}
                d={`M${edgeOf(source, target)}L${edgeOf(target, source)}`}
                markerEnd={`url(#${arrow})`}
              />
            ))}
          </svg>
        )}
        {graph?.nodes.map(draw)}
      </div>
    </>
  );
}
