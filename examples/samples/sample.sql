-- The tallest trees that are due for pruning.
SELECT name, height * 100 AS centimetres
FROM trees
WHERE planted IS NOT NULL
  AND age BETWEEN 3 AND 40
  AND kind NOT IN ('yew', 'Cox''s apple')
ORDER BY height DESC, name
LIMIT 10;
