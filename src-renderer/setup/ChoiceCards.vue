<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';
import type { Card } from '../components/choice.ts';

defineProps<{ label: string; cards: Card<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="cards" role="radiogroup" :aria-label="label">
    <label v-for="card in cards" :key="card.value" :class="{ chosen: card.value === chosen }">
      <input v-model="chosen" type="radio" :name="name" :value="card.value" />
      <span>
        <span class="main">{{ card.label }}</span>
        {{ ' ' }}
        <span class="hint">{{ card.detail }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(200px, 40%), 1fr));
  gap: 6px;
}
label {
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border: 1px solid var(--line);
  border-radius: 8px;
  line-height: 1.35;
  cursor: pointer;
}
label:hover {
  border-color: var(--outline);
}
label.chosen {
  border-color: var(--accent);
  background: var(--accent-wash);
}
input {
  flex: none;
  margin: 3px 0 auto;
}
.main {
  display: block;
  font-weight: 500;
}
</style>
