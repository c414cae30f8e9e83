package shop

const digits = "[0-9]+"
