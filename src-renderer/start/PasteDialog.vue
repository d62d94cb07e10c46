<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import TextField from '../components/TextField.vue';
import { useOpening } from '../stores/opening.ts';

const opening = useOpening();
const text = ref('');
</script>

<template>
  <FormDialog
    title="Paste data"
    action="Open"
    :disabled="text.trim() === ''"
    :submit="() => opening.paste(text)"
    :width="640"
  >
    <TextField
      v-model="text"
      label="Cells, with the column names in the first row"
      placeholder="Copy them in your spreadsheet, then paste here"
      :lines="10"
    />
  </FormDialog>
</template>
