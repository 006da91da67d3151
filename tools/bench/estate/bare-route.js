// The least that a Nest service can do with a write: one route that inserts one row.
import { Body, Controller, Module, Put } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import pg from 'pg';
import 'reflect-metadata';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query('CREATE TABLE IF NOT EXISTS bare_row (id bigserial PRIMARY KEY, text text)');

class Rows {
  async put({ text }) {
    return (await pool.query('INSERT INTO bare_row (text) VALUES ($1) RETURNING id', [text])).rows[0];
  }
}
Body()(Rows.prototype, 'put', 0);
Put('*path')(Rows.prototype, 'put', Object.getOwnPropertyDescriptor(Rows.prototype, 'put'));
Controller()(Rows);
class Bare {}
Module({ controllers: [Rows] })(Bare);

const app = await NestFactory.create(Bare, { logger: false });
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());
