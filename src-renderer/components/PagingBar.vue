<script setup lang="ts" generic="Item">
import type { Paging } from '../composables/paging.ts';
import PageStepper from './PageStepper.vue';
import SearchField from './SearchField.vue';

defineProps<{ noun: string }>();
const paging = defineModel<Paging<Item>>({ required: true });
</script>

<template>
  <div v-if="paging.needed" class="row wrap paging">
    <SearchField v-model="paging.search" :label="`Search ${noun}`" />
    <PageStepper v-model="paging.page" :total="paging.matches.length" :size="paging.size" :noun="noun" />
  </div>
</template>

<style scoped>
.paging {
  justify-content: space-between;
}
</style>
