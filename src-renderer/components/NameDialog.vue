<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from './FormDialog.vue';
import TextField from './TextField.vue';

const props = defineProps<{
  title: string;
  action: string;
  initial: string;
  submit: (name: string) => unknown;
}>();
const name = ref(props.initial);
</script>

<template>
  <FormDialog
    :title="title"
    :action="action"
    :disabled="name.trim() === ''"
    :submit="() => submit(name.trim())"
  >
    <TextField v-model="name" label="Name" />
    <slot />
  </FormDialog>
</template>
