CREATE TABLE product (id INT PRIMARY KEY, name VARCHAR(40) NOT NULL, cents INT NOT NULL);
INSERT INTO product VALUES (1, 'tea', 350), (2, 'teapot', 2400), (3, 'strainer', 600);
