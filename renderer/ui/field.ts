import type { Component } from 'vue'

export interface FieldProps {
  label: string
  help?: string
  error?: string
  /** Keeps the label for screen readers alone. */
  hideLabel?: boolean
  disabled?: boolean
}

export interface Option<Value> {
  value: Value
  label: string
  icon?: Component
  disabled?: boolean
}
