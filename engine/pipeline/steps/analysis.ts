import type { Analysis } from '../../analyses/contract.ts';
import { describeOptions, parseOptions } from '../../options.ts';
import { labelOf, type Reference } from '../plan/references.ts';
import { writeOut } from '../write-out.ts';
import { defineStep, type StepKind } from './contract.ts';
import type { Products } from './products.ts';
import { analysisFields } from './schema.ts';

export function analysisStep(analysis: Analysis): StepKind {
  const { name: kind, title, description, options: schema } = analysis;
  return defineStep({
    ...{ kind, title, description, analysis },
    fields: analysisFields,
    references: ['input'],
    options: schema,

    async plan(fields, scope, given) {
      const input = await scope.input('input', fields.input);
      const specs = describeOptions(schema);
      const files = new Map<string, Reference | string>();
      for (const { key } of specs.filter(({ key, file }) => file && key in given)) {
        const [place, text] = [`options.${key}`, String(given[key])];
        files.set(key, await (scope.namesTable(text) ? scope.input(place, text) : scope.source(place, text)));
      }
      return {
        async compute(products) {
          const { context } = products;
          context.enter('load');
          // Straight from a read step, the analysis reads the files in its own way: faster, and baskets as baskets.
          const product = products.of(input);
          const inputs = 'source' in product ? product.source.inputs : [await products.parquet(input)];
          const reading = ('options' in product && product.options) || {};
          const options = Object.fromEntries(Object.entries(reading).filter(([key]) => key in schema.shape));
          // A costly table has a switch of its own name, which asking for the table turns on.
          for (const { step, table } of products.asked) {
            const toggle = specs.find(({ key, type }) => step === scope.step && key === table && type === 'boolean');
            if (toggle) options[toggle.key] = true;
          }
          Object.assign(options, given);
          for (const [key, file] of files) options[key] = typeof file === 'string' ? file : await asCsv(file, products);
          return { findings: await analysis.run(inputs, parseOptions(schema, options), context) };
        },
      };
    },
  });
}

async function asCsv(reference: Reference, products: Products): Promise<string> {
  const path = products.scratchFile(labelOf(reference), '.csv');
  await writeOut(await products.stream(reference), path, {}, products.context);
  return path;
}
