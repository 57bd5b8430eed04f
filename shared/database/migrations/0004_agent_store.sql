CREATE TABLE "backline"."store_uses" (
	"task_key" uuid NOT NULL,
	"hash" text NOT NULL,
	"key" text NOT NULL,
	"writes" integer NOT NULL,
	CONSTRAINT "store_uses_task_key_hash_key_pk" PRIMARY KEY("task_key","hash","key")
);
--> statement-breakpoint
CREATE TABLE "backline"."store_values" (
	"owner" text NOT NULL,
	"agent" text NOT NULL,
	"key" text NOT NULL,
	"value" json NOT NULL,
	CONSTRAINT "store_values_owner_agent_key_pk" PRIMARY KEY("owner","agent","key")
);
--> statement-breakpoint
ALTER TABLE "backline"."store_uses" ADD CONSTRAINT "store_uses_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "store_uses_key" ON "backline"."store_uses" USING btree ("key");