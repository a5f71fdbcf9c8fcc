<script lang="ts">
  import { z } from 'zod';
  import { type Synthetic, syntheticSchema } from '../../../core/market/data/synthetic.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { type FieldSchema, initialValue, type Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { call, finish } from '../../lib/api.ts';
  import { go } from '../../lib/route.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const schema = z.toJSONSchema(syntheticSchema, { io: 'input' }) as FieldSchema;
  let name = $state('Synthetic claims');
  let values = $state(initialValue(schema) as Values);

  async function generate(): Promise<void> {
    const made = await finish(call('data.generate', { name, synthetic: values as Synthetic }));
    if (made) go('data', made.id);
  }
</script>

<FormDialog title="Synthetic data" verb="Generate" width={620} work={generate} {onclose}>
  <p class="muted">
    Positive sizes without dates, such as claims on insured objects: Weibull margins joined by a t copula. The same seed
    gives the same numbers.
  </p>
  <div class="fields">
    <label class="field"><span>Name</span><input required bind:value={name} /></label>
    <SchemaForm {schema} bind:values />
  </div>
</FormDialog>
