"""The route sheet, its workbook and its flat pattern."""
