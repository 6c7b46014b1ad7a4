-- The MySQL database that the manual calls SHOP_URL: mysql DATABASE < shop.sql
CREATE TABLE customers (id INT PRIMARY KEY, name VARCHAR(40) NOT NULL, country CHAR(2) NOT NULL);
INSERT INTO customers VALUES (7, 'Corner Cafe', 'DE'), (8, 'Harbour Books', 'FR'), (9, 'Mill Bakery', 'DE');

CREATE TABLE orders (
  id BIGINT PRIMARY KEY,
  customer_id INT NOT NULL,
  amount DECIMAL(12, 2) NOT NULL,
  qty INT NOT NULL,
  updated_at TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  INDEX (updated_at)
);
INSERT INTO orders VALUES
  (1, 7, 24.90, 1, '2026-03-01 10:00:00'),
  (2, 8, 18.50, 2, '2026-03-01 11:00:00'),
  (3, 7, 5.00, 4, '2026-03-02 09:00:00'),
  (4, 9, 120.00, 1, '2026-03-02 12:00:00');
