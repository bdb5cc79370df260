//! Results as sentences, tables and charts, written once for page, terminal, workbook and print.
